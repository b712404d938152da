"""How the indicated premium moves with one or two assumptions."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from xlpricing.errors import InputError
from xlpricing.models.catalog import model_of, names_read_by, price_policy
from xlpricing.models.declaration import check_within
from xlpricing.models.policy import Policy
from xlpricing.models.solve import SOLVABLE, with_assumptions

SWING = 0.1


class Bar(NamedTuple):
    """One input's low and high values, and the change in premium at each: NaN if that cannot be priced."""

    name: str
    low: float
    high: float
    fall: float
    rise: float


def tornado(policy: Policy, swing: float = SWING, names: Sequence[str] | None = None) -> list[Bar]:
    """Each amount or rate that is not zero, moved down and up by a share of itself. The widest bar is first."""
    check_within("swing", swing, 0.0001, 1)
    given = policy.assumptions
    model = model_of(given)
    base = price_policy(policy).premium

    def change(name: str, value: float) -> float:
        try:
            return price_policy(with_assumptions(policy, **{name: value}), None, model).premium - base
        except InputError:
            return math.nan

    bars = []
    for name in [name for name in names_read_by(model) if name in SOLVABLE] if names is None else names:
        if value := getattr(given, name):
            low, high = value * (1 - swing), value * (1 + swing)
            bars.append(Bar(name, low, high, change(name, low), change(name, high)))

    def width(bar: Bar) -> float:
        return sum(abs(side) for side in (bar.fall, bar.rise) if not math.isnan(side))

    return sorted((bar for bar in bars if width(bar) > 1e-12 * base), key=width, reverse=True)
