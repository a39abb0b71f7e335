"""Claims, figures and pages. Nothing here computes physics."""
