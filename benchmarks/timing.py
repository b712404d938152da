"""Timing rivals in turn, so that a slow spell of the machine falls on both."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Result(NamedTuple):
    work: str
    times: str
    result: str
    target: str
    is_met: bool


def medians(*rivals: Callable[[], object], rounds: int = 7) -> list[float]:
    """In seconds, after one round to warm up."""
    taken: list[list[float]] = [[] for _ in rivals]
    for _ in range(rounds + 1):
        for times, rival in zip(taken, rivals, strict=True):
            start = time.perf_counter()
            rival()
            times.append(time.perf_counter() - start)
    return [statistics.median(times[1:]) for times in taken]


def shown(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.1 else (1e3, "ms") if seconds >= 1e-4 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def faster(work: str, ours: float, theirs: float, target: float) -> Result:
    ratio = theirs / ours
    return Result(work, f"{shown(ours)} against {shown(theirs)}", f"{ratio:.1f} x", f"{target:g} x", ratio > target)
