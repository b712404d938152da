"""Internal rates of return: all of them, and the rule that picks one."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.dated_roots import force_roots
from xlpricing.finance.discounting import discount_factors
from xlpricing.finance.roots import growth_roots
from xlpricing.finance.series import Series, as_series

MAX_FLOWS = 2500
NEGLIGIBLE = 1e-12
"""A model's flow this small beside its largest is rounding, and would only add a false root."""


class NoIrrError(InputError):
    """The flows are worth zero at no rate."""


class Irr(NamedTuple):
    """The root that a model reports, and the roots that it passed over. All are effective annual rates."""

    rate: float
    others: tuple[float, ...]
    is_borrowing_cost: bool
    """The owners are paid first and pay later, so a higher rate is worse for them."""


def irr_roots(flows: ArrayLike, periods_per_year: float = 1) -> list[float]:
    """Every effective annual rate above -100% at which evenly spaced flows are worth zero, ascending.

    >>> [round(rate, 6) for rate in irr_roots([-100, 230, -132])]
    [0.1, 0.2]
    """
    amounts = as_series(flows, "flows")
    if not 0 < periods_per_year <= 366:
        raise InputError(
            f"periods_per_year is {periods_per_year:g}. Enter a number above 0 and up to 366, such as 4.",
            field="periods_per_year",
        )
    if not amounts.any():
        raise NoIrrError("Every flow is zero, so there is no IRR. Enter an outflow and an inflow.", field="flows")
    paid = np.flatnonzero(amounts / np.abs(amounts).max())
    amounts = amounts[paid[0] : paid[-1] + 1]
    if len(amounts) > MAX_FLOWS:
        raise InputError(f"There are {len(amounts):,} flows. Group them into {MAX_FLOWS:,} or fewer.", field="flows")
    side = "positive" if amounts[0] > 0 else "negative"
    if (amounts >= 0).all() or (amounts <= 0).all():
        raise NoIrrError(
            f"The flows are all {side} or zero, so there is no IRR. An IRR needs an outflow and an inflow.",
            field="flows",
        )
    roots = growth_roots(amounts)
    if not roots:
        raise NoIrrError(
            f"The flows have a {side} value at every rate above -100%, so there is no IRR. Judge them by their NPV.",
            field="flows",
        )
    return [_annual_rate(growth, periods_per_year) for growth in roots]


def _annual_rate(growth: float, periods_per_year: float) -> float:
    exponent = math.log(growth) * periods_per_year if growth else -math.inf
    if exponent > 700:
        raise InputError("The flows have an IRR too large to write down. Check the first flow.", field="flows")
    return max(math.expm1(exponent), math.nextafter(-1, 0))


def without_rounding_dust(flows: Series) -> Series:
    return np.where(np.abs(flows) > NEGLIGIBLE * np.abs(flows).max(axis=-1, keepdims=True), flows, 0.0)


def choose_irr(flows: Series, periods_per_year: int, hurdle: float) -> Irr:
    """The root that agrees with the NPV at the hurdle rate.

    That is the first root above the hurdle if the NPV there is positive, and the first below if it is
    negative. So the IRR beats the hurdle exactly when the policy adds value. Flows with no root on that
    side are a loan to the owners; they get the nearest root, marked as a borrowing cost.
    """
    flows = without_rounding_dust(flows)
    return _agreeing_root(irr_roots(flows, periods_per_year), flows, np.arange(len(flows)) / periods_per_year, hurdle)


def choose_dated_irr(flows: Series, times: Series, hurdle: float) -> Irr:
    """The same rule, for flows at uneven times in years."""
    dates, date_of = np.unique(times, return_inverse=True)
    flows = without_rounding_dust(np.bincount(date_of, flows).astype(float))
    roots = [_annual_rate(math.exp(force), 1) for force in force_roots(flows, dates)] if flows.any() else []
    if not roots:
        raise NoIrrError("The flows are worth zero at no rate above -100%. Judge them by their NPV.", field="flows")
    return _agreeing_root(roots, flows, dates, hurdle)


def _agreeing_root(roots: list[float], flows: Series, times: Series, hurdle: float) -> Irr:
    values = flows * discount_factors(hurdle, times)
    npv = values.sum()
    if abs(npv) <= 1e-10 * np.abs(values).sum():
        agreeing = roots if values @ times > 0 else []
    else:
        agreeing = [root for root in roots if (root > hurdle) == (npv > 0)]
    rate = min(agreeing or roots, key=lambda root: abs(root - hurdle))
    return Irr(rate, tuple(root for root in roots if root != rate), is_borrowing_cost=not agreeing)
