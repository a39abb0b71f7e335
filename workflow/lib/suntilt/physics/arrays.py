"""Array types, and the few array helpers that the physics shares."""

from typing import cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def sin_deg(angle_deg: ArrayLike) -> Array:
    return np.sin(np.radians(angle_deg))


def cos_deg(angle_deg: ArrayLike) -> Array:
    return np.cos(np.radians(angle_deg))


def arccos_deg(cosine: ArrayLike) -> Array:
    return np.degrees(np.arccos(np.clip(cosine, -1.0, 1.0)))


def single(values: ArrayLike) -> Array:
    """In single precision, which halves electricity's time and is far finer than its truth."""
    return cast("Array", np.ascontiguousarray(values, dtype=np.float32))


def ratio(numerator: ArrayLike, denominator: ArrayLike, otherwise: float = 0.0) -> Array:
    """Divide where the denominator is positive. Polar night makes 0/0 an everyday case."""
    top, bottom = np.broadcast_arrays(np.asarray(numerator), np.asarray(denominator))
    return np.divide(top, bottom, out=np.full(top.shape, otherwise), where=bottom > 0)
