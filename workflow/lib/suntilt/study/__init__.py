"""The site model on a table of any size."""
