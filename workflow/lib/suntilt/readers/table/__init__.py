"""One site's table, of months or of a series in time, in text or in a workbook."""
