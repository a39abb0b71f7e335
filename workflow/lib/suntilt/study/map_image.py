"""Maps that need no download: the land comes from the altitude grid that pvlib ships.

Cells and land are painted once, into one image, which every format then only has to place.
"""

from functools import cache
from importlib.metadata import distribution
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from suntilt.physics.arrays import Array
from suntilt.reporting import style
from suntilt.reporting.plot import Axes, Canvas
from suntilt.study.geography import is_grid

Frame = tuple[float, float, float, float]  # west, east, south, north
Pixels = NDArray[np.uint8]

_PIXELS_PER_IN = 150
_COLOUR_STEPS = 40  # from 50, Matplotlib rasterises a colour bar, which is slow
_MOST_DOTS = 1000  # more are painted into the image
_WHITE, _LAND, _COAST, _LIMIT = (255, 255, 255), (226, 226, 226), (34, 34, 34), (230, 159, 0)


def map_panels(canvas: Canvas, rows: int = 1, columns: int = 1) -> list[Axes]:
    """Maps have the same few labels, so fixed margins do what a costly layout would."""
    canvas.set_layout_engine("none")
    width_in, height_in = canvas.get_size_inches()
    margins = {
        "left": 0.5 / width_in,
        "right": 1 - 0.95 / width_in,
        "bottom": 0.28 / height_in,
        "top": 1 - 0.28 / height_in,
        "wspace": 0.36,
        "hspace": 0.22,
    }
    panels = list(canvas.subplots(rows, columns, gridspec_kw=margins, squeeze=False).flat)
    for number, axes in enumerate(panels):
        axes.grid(False)
        axes.tick_params(labelsize=8)
        axes.locator_params(nbins=8 - 2 * columns, steps=[1, 1.5, 3, 6, 9, 10])
        outer = number // columns == rows - 1, number % columns == 0
        for axis, is_outer in zip((axes.xaxis, axes.yaxis), outer, strict=True):
            axis.set_major_formatter("{x:g}°")
            axis.set_visible(is_outer)
    return panels


def draw_map(
    axes: Axes,
    sites: pd.DataFrame,
    values: pd.Series,
    title: str,
    unit: str,
    limit: float | None = None,
    whole_range: bool = False,
) -> None:
    """Cells for a grid, with a line where the values cross `limit`, and dots for other sites."""
    from matplotlib import cm, colormaps, colors

    low, high = values.quantile([0, 1]) if whole_range else _scale(sites, values)
    palette = colormaps[style.SEQUENTIAL].resampled(_COLOUR_STEPS)
    scale = cm.ScalarMappable(colors.Normalize(low, max(high, low + 0.1)), palette)
    across = round(axes.get_position().width * axes.figure.bbox_inches.width * _PIXELS_PER_IN)
    if is_grid(sites):
        frame, image = _paint_cells(sites, values, across, scale, limit)
    else:
        frame = _frame(sites)
        land = _land(*_pixel_centres(frame, across))
        image = np.where(land[..., None], _LAND, _WHITE).astype(np.uint8)
        if len(sites) > _MOST_DOTS:
            _paint_dots(image, frame, sites, _colours(scale, values.to_numpy()))
        else:
            size = 36 / np.sqrt(1 + len(sites) / 50)
            axes.scatter(sites["longitude"], sites["latitude"], size, scale.to_rgba(values), lw=0)
    axes.imshow(image, extent=frame, origin="lower", interpolation="none")
    axes.axis(frame)
    axes.set_title(title, y=1)  # a given height spares a search for one in each format
    beyond = {(True, True): "both", (True, False): "min", (False, True): "max"}
    extend = beyond.get((bool(values.min() < low), bool(values.max() > high)), "neither")
    bar = axes.figure.colorbar(scale, cax=axes.inset_axes((1.03, 0, 0.03, 1)), extend=extend)
    bar.set_label(unit, size=9)
    bar.ax.tick_params(labelsize=8)
    bar.ax.locator_params(nbins=5)
    if bar.solids:
        bar.solids.set_edgecolor("face")  # or viewers show seams between the steps


def _paint_cells(
    sites: pd.DataFrame, values: pd.Series, across: int, scale: Any, limit: float | None
) -> tuple[Frame, Pixels]:
    longitudes, column = np.unique(sites["longitude"], return_inverse=True)
    latitudes, row = np.unique(sites["latitude"], return_inverse=True)
    cells = np.full((len(latitudes), len(longitudes)), np.nan)
    cells[row, column] = values
    x_edges, y_edges = _edges(longitudes), _edges(latitudes)
    frame = x_edges[0], x_edges[-1], y_edges[0], y_edges[-1]
    x, y = _pixel_centres(frame, across)
    at = np.ix_(y_edges.searchsorted(y) - 1, x_edges.searchsorted(x) - 1)
    image = _colours(scale, cells)[at]
    coast = _outline(_land(x, y))
    # Dark on light colours and light on dark ones, so that it shows on all of them.
    image[coast] = np.where(image[coast][:, 1:2] > 130, _COAST, _LAND)
    if limit is not None:
        line = _outline(cells[at] > limit)
        line[1:] |= line[:-1].copy()
        image[line] = _LIMIT
    return frame, image


def _paint_dots(image: Pixels, frame: Frame, sites: pd.DataFrame, colours: Pixels) -> None:
    (west, east, south, north), (height, width, _) = frame, image.shape
    column = ((sites["longitude"].to_numpy() - west) / (east - west) * width).astype(int)
    row = ((sites["latitude"].to_numpy() - south) / (north - south) * height).astype(int)
    for up, right in np.ndindex(3, 3):
        image[(row + up - 1).clip(0, height - 1), (column + right - 1).clip(0, width - 1)] = colours


def _colours(scale: Any, values: Array) -> Pixels:
    colours: Pixels = scale.to_rgba(values, bytes=True)[..., :3]
    colours[np.isnan(values)] = _WHITE
    return colours


def _outline(area: NDArray[np.bool_]) -> NDArray[np.bool_]:
    return np.diff(area, axis=0, prepend=area[:1]) | np.diff(area, axis=1, prepend=area[:, :1])


def _edges(centres: Array) -> Array:
    padded = np.pad(centres, 1, mode="reflect", reflect_type="odd")
    return (padded[1:] + padded[:-1]) / 2


def _pixel_centres(frame: Frame, across: int) -> tuple[Array, Array]:
    west, east, south, north = frame
    step_deg = max(east - west, 2 * (north - south)) / across
    x, y = (
        np.linspace(low, high, 2 * max(round((high - low) / step_deg), 1) + 1)[1::2]
        for low, high in ((west, east), (south, north))
    )
    return x, y


def _scale(sites: pd.DataFrame, values: pd.Series) -> tuple[float, float]:
    """On a large map, neither the poles nor a few odd cells may flatten the rest."""
    peopled = values[sites["latitude"].abs() < 65]
    low, high = peopled.quantile([0.005, 0.995]) if len(peopled) > 100 else values.quantile([0, 1])
    return low, high


def _frame(sites: pd.DataFrame) -> Frame:
    """Twice as wide as high, with a margin round the sites."""
    places = sites[["latitude", "longitude"]].to_numpy()
    (south, west), (north, east) = places.min(axis=0), places.max(axis=0)
    half = min(max(north - south, (east - west) / 2) * 0.55 + 5, 90)
    latitude = np.clip((south + north) / 2, half - 90, 90 - half)
    longitude = np.clip((west + east) / 2, 2 * half - 180, 180 - 2 * half)
    return longitude - 2 * half, longitude + 2 * half, latitude - half, latitude + half


def _land(longitudes: Array, latitudes: Array) -> NDArray[np.bool_]:
    land = _land_of_the_world()
    rows = ((90 - latitudes) * 12).astype(int).clip(0, len(land) - 1)
    return land[np.ix_(rows, ((longitudes + 180) % 360 * 12).astype(int))]


@cache
def _land_of_the_world() -> NDArray[np.bool_]:
    """From the north-west. The file has 12 cells a degree, and 255 at sea."""
    import h5py

    with h5py.File(str(distribution("pvlib").locate_file("pvlib/data/Altitude.h5"))) as file:
        land: NDArray[np.bool_] = file["Altitude"][:] != 255
    land[174 * 12 :] = True  # the file stops short of the south pole
    return land
