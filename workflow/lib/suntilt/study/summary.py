"""A study's means: by mount, by band of latitude, and against a published world average."""

import numpy as np
import pandas as pd

from suntilt.names import MOUNTS
from suntilt.physics.arrays import ratio
from suntilt.study.geography import covers_the_world, is_grid, weights

BAND_DEG = 10
HOLDS_WITHIN_PCT = 1.0
# World averages relative to horizontal, from the abstract of Jacobson and Jadhav (2018).
JACOBSON_JADHAV = {"fixed": 1.19, "vertical_axis": 1.35, "two_axis": 1.39}
_MOUNT_COLUMNS = {f"{mount}_kwh_m2" for mount in MOUNTS}


def is_summarised(column: str) -> bool:
    """The columns of `study.csv` that the summary and the maps need."""
    place = ("latitude", "longitude", "fixed_tilt_deg", "fixed_azimuth_deg")
    return column in place or column in _MOUNT_COLUMNS or column.endswith("_loss_pct")


def gain_pct(study: pd.DataFrame, mount: str) -> pd.Series:
    gain = ratio(study[f"{mount}_kwh_m2"], study["fixed_kwh_m2"], otherwise=1.0) - 1
    return pd.Series(100 * gain, study.index)


def summarise(study: pd.DataFrame) -> dict[str, pd.DataFrame]:
    weight, world = weights(study), covers_the_world(study)

    def mean(values: object) -> float:
        return float(np.average(np.asarray(values, dtype=float), weights=weight))

    mounts = [
        {
            "mount": mount,
            "mean_kwh_m2": mean(study[f"{mount}_kwh_m2"]),
            "mean_gain_pct": mean(gain_pct(study, mount)),
            "mean_ratio_to_horizontal": mean(
                ratio(study[f"{mount}_kwh_m2"], study["horizontal_kwh_m2"], 1.0)
            ),
            "jacobson_jadhav_ratio": JACOBSON_JADHAV.get(mount, np.nan) if world else np.nan,
        }
        for mount in MOUNTS
    ]
    overall = {"sites": len(study), "is_grid": is_grid(study), "is_world": world}
    holds = {
        f"{advice}_holds_pct": 100 * mean(study[f"{advice}_loss_pct"] <= HOLDS_WITHIN_PCT)
        for advice in ("latitude_tilt", "li_fit")
    }
    return {
        "overall": pd.DataFrame([overall | holds]),
        "mounts": pd.DataFrame(mounts),
        "bands": _bands(study, weight),
    }


def _bands(study: pd.DataFrame, weight: np.ndarray) -> pd.DataFrame:
    values = study[
        ["fixed_tilt_deg", "fixed_kwh_m2", "latitude_tilt_loss_pct", "li_fit_loss_pct"]
    ].assign(
        **{
            f"{mount}_gain_pct": gain_pct(study, mount)
            for mount in ("monthly", "vertical_axis", "two_axis")
        }
    )
    band = (
        (study["latitude"].clip(upper=89) // BAND_DEG * BAND_DEG)
        .astype(int)
        .rename("from_latitude_deg")
    )
    totals = values.mul(weight, axis=0).groupby(band).sum()
    means = totals.div(pd.Series(weight).groupby(band).sum(), axis=0)
    return means.assign(sites=band.value_counts()).iloc[::-1].reset_index()
