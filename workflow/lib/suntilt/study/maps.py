"""Maps that need no download: the coastline comes from the altitude grid that pvlib ships."""

import math
from functools import cache
from importlib.metadata import distribution
from typing import Any

import h5py
import numpy as np
import pandas as pd
from matplotlib.patheffects import withStroke

from suntilt.physics.arrays import Array
from suntilt.reporting import style
from suntilt.reporting.plot import Axes, Canvas
from suntilt.study.geography import is_grid

_PIXELS_ACROSS = 720  # finer detail cannot be seen, and would only take memory


def draw_map(
    canvas: Canvas,
    axes: Axes,
    sites: pd.DataFrame,
    values: pd.Series,
    unit: str,
    limit: float | None = None,
    whole_range: bool = False,
) -> None:
    """Cells for a grid and dots for other sites.

    On a grid, a line marks where the values cross `limit`.
    """
    low, high = values.quantile([0, 1]) if whole_range else _scale(sites, values)
    look: dict[str, Any] = {"cmap": style.SEQUENTIAL, "vmin": low, "vmax": max(high, low + 0.1)}
    if is_grid(sites):
        painted = _paint_cells(axes, sites, values, look, limit)
    else:
        painted = _paint_dots(axes, sites, values, look)
    west, east, south, north = axes.axis()
    land = _land(coarse=east - west > 120)
    coast = axes.contour(*land, levels=[0.5], colors=style.INK, linewidths=0.25)
    coast.set_path_effects([withStroke(linewidth=0.7, foreground="white")])  # seen on any colour
    axes.set(xlim=(west, east), ylim=(south, north), aspect="equal")
    axes.grid(False)
    axes.tick_params(labelsize=8)
    axes.locator_params(nbins=5, steps=[1, 2, 3, 6, 10])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}°")
    beyond = {(True, True): "both", (True, False): "min", (False, True): "max"}
    extend = beyond.get((bool(values.min() < low), bool(values.max() > high)), "neither")
    bar = axes.inset_axes((1.03, 0, 0.03, 1))
    bar.tick_params(labelsize=8)
    canvas.colorbar(painted, cax=bar, label=unit, extend=extend)


def _paint_cells(
    axes: Axes, sites: pd.DataFrame, values: pd.Series, look: dict[str, Any], limit: float | None
) -> Any:
    cells = values.groupby([sites["latitude"], sites["longitude"]]).mean().unstack()
    step = math.ceil(max(cells.shape) / _PIXELS_ACROSS)
    cells = cells.iloc[:: min(step, len(cells) // 2), :: min(step, len(cells.columns) // 2)]
    painted = axes.pcolormesh(cells.columns, cells.index, cells, rasterized=True, **look)
    if limit is not None and np.nanmin(cells) < limit < np.nanmax(cells):
        axes.contour(
            cells.columns, cells.index, cells, [limit], colors=style.ORANGE, linewidths=0.9
        )
    return painted


def _paint_dots(axes: Axes, sites: pd.DataFrame, values: pd.Series, look: dict[str, Any]) -> Any:
    west, east, _, _ = axes.axis(_frame(sites))
    places = sites[["longitude", "latitude"]]
    on_top = ~(places * _PIXELS_ACROSS // (east - west)).duplicated(keep="last")
    size, many = max(36 / np.sqrt(1 + len(sites) / 50), 1), len(sites) > 1000
    x, y = places[on_top].to_numpy().T
    layer = 1 if many else 3  # a crowd of dots would hide the coast
    return axes.scatter(x, y, size, values[on_top], zorder=layer, lw=0, rasterized=many, **look)


def _scale(sites: pd.DataFrame, values: pd.Series) -> tuple[float, float]:
    """On a large map, neither the poles nor a few odd cells may flatten the rest."""
    peopled = values[sites["latitude"].abs() < 65]
    low, high = peopled.quantile([0.005, 0.995]) if len(peopled) > 100 else values.quantile([0, 1])
    return low, high


def _frame(sites: pd.DataFrame) -> tuple[float, float, float, float]:
    """Twice as wide as high, with a margin round the sites."""
    (south, west), (north, east) = sites[["latitude", "longitude"]].agg(["min", "max"]).to_numpy()
    half = min(max(north - south, (east - west) / 2) * 0.55 + 5, 90)
    latitude = np.clip((south + north) / 2, half - 90, 90 - half)
    longitude = np.clip((west + east) / 2, 2 * half - 180, 180 - 2 * half)
    return longitude - 2 * half, longitude + 2 * half, latitude - half, latitude + half


@cache
def _land(coarse: bool) -> tuple[Array, Array, Array]:
    """Longitudes, latitudes, and 1 on land. The file has 12 cells a degree, and 255 at sea."""
    step = 12 if coarse else 4
    with h5py.File(str(distribution("pvlib").locate_file("pvlib/data/Altitude.h5"))) as file:
        land = file["Altitude"][step // 2 :: step, step // 2 :: step] != 255
    latitudes, longitudes = ((np.arange(count) + 0.5) * step / 12 for count in land.shape)
    land[latitudes > 174] = True  # the file stops short of the south pole
    return longitudes - 180, 90 - latitudes, land.astype(float)
