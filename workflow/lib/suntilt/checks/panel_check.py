"""What each model computes for its own mounts, against the same mounts built in pvlib.

pvlib is given the paper's declination, so that what is left is the error of the geometry alone.
"""

import numpy as np
import pandas as pd
import pvlib

from suntilt.checks.baselines import cloudless_places
from suntilt.papers.interface import Incidence, Paper
from suntilt.physics.arrays import Array, arccos_deg

_OFF_NOON_DEG = 1e-4  # at noon itself pvlib's analytical azimuth is south, wherever the sun is
_LOWEST_SUN_DEG = 89.9


def panel_errors_deg(paper: Paper, latitudes_deg: Array) -> Array:
    """For each latitude, the largest error in the angle of incidence on any of the mounts."""
    declination_deg = paper.FORMULAS["reconstructed"].declination_deg
    found = paper.incidences(cloudless_places(latitudes_deg))
    return np.max([_errors_deg(each, latitudes_deg, declination_deg) for each in found], axis=0)


def _errors_deg(ours: Incidence, latitudes_deg: Array, declination_deg: Array) -> Array:
    parts = {
        "latitude": latitudes_deg[:, None, None],
        "declination": declination_deg[np.asarray(ours.days) - 1],
        "hour_angle": np.where(ours.hour_angle_deg == 0, _OFF_NOON_DEG, ours.hour_angle_deg),
        "tilt": ours.tilt_deg,
    }
    at = pd.DataFrame({k: np.broadcast_to(v, ours.cosine.shape).ravel() for k, v in parts.items()})
    place = [np.radians(at[name]) for name in ("latitude", "hour_angle", "declination")]
    zenith = pvlib.solarposition.solar_zenith_analytical(*place)
    at["azimuth"] = np.degrees(pvlib.solarposition.solar_azimuth_analytical(*place, zenith))
    at["zenith"] = np.degrees(zenith)
    theirs_deg = pvlib.irradiance.aoi(*_surface_deg(ours, at), at["zenith"], at["azimuth"])
    # The models count no light from behind a panel.
    apart_deg = arccos_deg(ours.cosine.clip(0)).ravel() - np.minimum(theirs_deg.to_numpy(), 90)
    apart_deg = np.where(at["zenith"] < _LOWEST_SUN_DEG, abs(apart_deg), 0.0)
    return apart_deg.reshape(len(latitudes_deg), -1).max(axis=1)


def _surface_deg(mount: Incidence, at: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """The panel's tilt and azimuth at each moment."""
    tilt = at["tilt"].abs()
    faces_south = (at["latitude"] >= 0) == (at["tilt"] >= 0)
    azimuth = 180.0 * faces_south
    match mount.motion:
        case "fixed":
            return tilt, azimuth
        case "vertical_axis":
            return tilt, at["azimuth"]
        case "two_axis":
            return at["zenith"], at["azimuth"]
        case "east_west_axis":
            azimuth = azimuth + 90
    if mount.motion == "hour_angle":
        step = mount.step_deg
        westward = step * (at["hour_angle"] / step).round() if step else at["hour_angle"]
        turn = westward.where(faces_south, -westward)  # pvlib's turn is right-handed
    else:
        turn = pvlib.shading.projected_solar_zenith_angle(
            at["zenith"], at["azimuth"], tilt, azimuth
        )
    surface = pvlib.tracking.calc_surface_orientation(turn, tilt, azimuth)
    return surface["surface_tilt"], surface["surface_azimuth"]
