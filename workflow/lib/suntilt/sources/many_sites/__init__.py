"""The sites of a study, from a user's table or from a grid."""

from suntilt.sources.many_sites.from_grid import clear_sky_grid
from suntilt.sources.many_sites.from_table import load_study_sites, named_files
from suntilt.sources.many_sites.record import StudySites

__all__ = ["StudySites", "clear_sky_grid", "load_study_sites", "named_files"]
