"""The checked record of a site: its months, their units, and what is plausible."""
