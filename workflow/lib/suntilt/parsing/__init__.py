"""Bytes to cells, and numbers, dates and coordinates as people write them. No sun here."""
