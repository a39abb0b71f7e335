"""The common model against hourly runs and one measured year, and the fit of its constants."""
