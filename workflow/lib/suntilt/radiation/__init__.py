"""The monthly record of a site, and the files and services it comes from."""
