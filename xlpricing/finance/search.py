"""The root of a function between two points at which its signs differ.

This is Chandrupatla's (1997) method. SciPy has its equals, but importing them takes longer than a pricing.
"""

import math
import sys
from collections.abc import Callable


def bracketed_root(function: Callable[[float], float], low: float, high: float, tolerance: float = 0.0) -> float:
    """To the last few digits, or to an absolute `tolerance` if that is coarser."""
    newest, other = low, high
    at_newest, at_other = function(low), function(high)
    share = 0.5
    while at_newest and at_other:
        point = newest + share * (other - newest)
        value = function(point)
        if (value > 0) == (at_newest > 0):
            dropped, at_dropped = newest, at_newest
        else:
            dropped, at_dropped, other, at_other = other, at_other, newest, at_newest
        newest, at_newest = point, value
        best = newest if abs(at_newest) < abs(at_other) else other
        least = 2 * sys.float_info.epsilon * abs(best) + tolerance + sys.float_info.min
        if abs(other - newest) <= 2 * least or not math.isfinite(value):
            break
        # Inverse quadratic interpolation where the three points bend gently enough for it; otherwise halving.
        place, rise = (newest - other) / (dropped - other), (at_newest - at_other) / (at_dropped - at_other)
        share = 0.5
        if rise**2 < place and (1 - rise) ** 2 < 1 - place:
            share = at_newest / (at_other - at_newest) * at_dropped / (at_other - at_dropped)
            lever = (dropped - newest) / (other - newest)
            share += lever * at_newest / (at_dropped - at_newest) * at_other / (at_dropped - at_other)
        margin = least / abs(other - newest)
        share = min(max(share, margin), 1 - margin)
    return newest if abs(at_newest) < abs(at_other) else other
