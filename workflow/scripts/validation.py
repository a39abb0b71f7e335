from suntilt.checks.validation.errors import errors_table, measured_year, summary
from suntilt.checks.validation.pvlib_years import pvlib_tables
from suntilt.runner.job import running

with running() as job:
    errors = errors_table()
    tables = {"errors": errors, "summary": summary(errors), "measured": measured_year()}
    job.write_tables(tables | pvlib_tables(), "validation")
