"""The kit for verdicts, plots and pages. It knows no paper, site or study."""
