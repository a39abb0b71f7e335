"""One module for each paper's part of the report: its citation, its claims and its figures."""
