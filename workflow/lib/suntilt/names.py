"""The names of mounts and skies. No heavy imports, so that `--help` can list them at once."""

MOUNTS = {
    "horizontal": "Horizontal",
    "fixed": "Fixed, best tilt",
    "half_yearly": "Adjusted twice a year",
    "seasonal": "Adjusted each season",
    "monthly": "Adjusted each month",
    "daily": "Adjusted each day",
    "north_south_axis": "North-south axis",
    "east_west_axis": "East-west axis",
    "polar_axis": "Polar axis",
    "vertical_axis": "Vertical axis",
    "pseudo_equatorial": "Pseudo-equatorial",
    "two_axis": "Two axes",
}
TRACKER_NAMES = tuple(MOUNTS)[6:]

SKY_MODELS = {"hay_davies": "Hay-Davies", "isotropic": "isotropic", "perez": "Perez"}

READINGS = ("printed", "reconstructed", "corrected")

LIMITS = (
    "These figures are sunlight on the panel (irradiation), not electricity. "
    "They allow for no shading between rows or by terrain."
)
