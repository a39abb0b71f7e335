"""`suntilt site --json`."""

import json
from typing import Any

import pandas as pd

from suntilt.names import ACCURACY, ANGLE_DECIMALS, ENERGY_DECIMALS, LIMITS
from suntilt.site.answer import SiteAnswer

FORMAT_VERSION = 1


def as_json(answer: SiteAnswer) -> str:
    place = ("name", "latitude", "longitude", "altitude_m")
    content = {
        "format_version": FORMAT_VERSION,
        "site": {key: getattr(answer, key) for key in place},
        "model": {"sky": answer.sky, "albedo": answer.albedo},
        "radiation": {"source": answer.source} | _lists(answer.radiation.round(6)),
        "mounts": _mounts(answer),
        "near_best": _rounded(answer.near_best).to_dict("index"),
        "months": answer.months,
        "aims": _rounded(answer.aims).to_dict("index"),
        "adjustments": [
            _plan(plan) for _, plan in _rounded(answer.adjustments).groupby("times_a_year")
        ],
        "notes": answer.notes,
        "limits": LIMITS,
        "accuracy": ACCURACY,
    }
    return json.dumps(content, indent=1, allow_nan=False)


def _mounts(answer: SiteAnswer) -> dict[str, Any]:
    schedules, stepping = _rounded(answer.schedules), _rounded(answer.stepping_loss_pct)
    mounts = {}
    for mount, row in _rounded(answer.mounts).iterrows():
        entry = {str(key): value for key, value in row.dropna().items()}
        entry["monthly_kwh_m2"] = answer.monthly_kwh_m2[mount].round(ENERGY_DECIMALS).tolist()
        if len(settings := schedules[schedules["mount"] == mount]):
            entry |= _lists(settings.drop(columns="mount"))
        if mount in stepping.index:
            entry["stepping_loss_pct"] = stepping.to_dict("index")[mount]
        mounts[str(mount)] = entry
    return mounts


def _plan(settings: pd.DataFrame) -> dict[str, Any]:
    whole = ["times_a_year", "irradiation_kwh_m2", "gain_over_fixed_pct"]
    return {key: settings[key].iloc[0].item() for key in whole} | _lists(
        settings.drop(columns=whole)
    )


def _lists(table: pd.DataFrame) -> dict[str, list[Any]]:
    return {str(name): column.tolist() for name, column in table.items()}


def _rounded(table: pd.DataFrame) -> pd.DataFrame:
    return table.round(
        {n: ANGLE_DECIMALS if n.endswith("_deg") else ENERGY_DECIMALS for n in table.columns}
    )
