"""A table of one site's monthly radiation."""
