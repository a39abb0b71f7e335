"""Tests of the papers and of the common model that the workflow runs and reports."""
