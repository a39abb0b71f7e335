"""PVGIS and NASA POWER: calling them, and keeping their replies."""
