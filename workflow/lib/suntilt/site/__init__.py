"""The answer for one site."""
