"""A series in time, from minutes to days, on its way to monthly means and checked hours."""
