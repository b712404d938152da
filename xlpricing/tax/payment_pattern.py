"""The section 846(d) loss payment pattern. Year 0 is the accident year."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.patterns import rescaled
from xlpricing.finance.series import Series, as_series, change
from xlpricing.tax.law import Law, law_of

SHORT_TAIL, LONG_TAIL = 2, 10
"""The accident years that Schedule P shows for each kind of line."""
NOTHING = 1e-12


def irs_payment_pattern(
    paid: ArrayLike, incurred: ArrayLike, accident_year: int, years: Sequence[str] | None = None
) -> Series:
    """The Section 846 payment pattern, as shares paid by year.

    `paid` and `incurred` are the columns of Schedule P Part 1, oldest accident year first. `years` labels the rows.
    """
    law = law_of(accident_year)
    paid, incurred = as_series(paid, "paid"), as_series(incurred, "incurred")
    if len(paid) != len(incurred) or (years and len(years) != len(paid)):
        raise InputError(f"paid has {len(paid)} rows, and the columns beside it do not. Give each the same years.")
    has_prior = len(paid) == LONG_TAIL + 1 or bool(years and years[0].lower().startswith("prior"))
    rows = range(int(has_prior), len(paid))
    if len(rows) not in (SHORT_TAIL, LONG_TAIL):
        raise InputError(
            f"paid has {len(rows)} accident years. Give 10 for a long-tail line or 2 for a short-tail one.",
            field="paid",
        )
    for row in rows:
        label = years[row] if years else f"in row {row + 1} ({len(paid) - 1 - row} before the latest)"
        _check_year(paid[row], incurred[row], f"Accident year {label}", row)
    return extended(change((paid[rows] / incurred[rows])[::-1]), law)


def _check_year(paid: float, incurred: float, label: str, row: int) -> None:
    cure = "Correct it, or use the industry's factors for the line."
    if incurred <= 0:
        raise InputError(f"{label} has incurred losses of {incurred:,g}. {cure}", field="incurred", row=row)
    if not 0 <= paid <= incurred:
        raise InputError(f"{label} has paid {paid:,g} of {incurred:,g} incurred. {cure}", field="paid", row=row)


def complete_pattern(shares: Series, law: Law, name: str) -> Series:
    """A user's shares: as they are if they add up to 1, and otherwise extended by the rule for their length."""
    unpaid = 1 - shares.sum()
    if len(shares) in (SHORT_TAIL, LONG_TAIL) and 1e-9 < unpaid <= 1:
        return extended(shares, law)
    cure = "Give all the shares, or the first 2 of a short-tail line, or the first 10 of a long-tail line."
    return rescaled(shares, name, cure)


def extended(shares: Series, law: Law) -> Series:
    """Two or ten years' shares, run out to the last payment."""
    unpaid = max(1 - shares.sum(), 0)
    if len(shares) == SHORT_TAIL:
        return np.asarray(np.r_[shares, unpaid / 2, unpaid / 2])
    if law.smooths_patterns:
        shares = smoothed(shares)
    yearly = shares[9] if shares[9] > NOTHING and not law.smooths_patterns else shares[_positive_from(shares) :].mean()
    tail: list[float] = []
    while unpaid > NOTHING:
        is_last = LONG_TAIL + len(tail) == law.last_payment_year
        tail.append(unpaid if is_last else min(yearly, unpaid))
        unpaid -= tail[-1]
    return np.asarray(np.r_[shares, tail])


def _positive_from(shares: Series) -> int:
    """The latest year, 7 or before, from which the payments to year 9 have a positive mean."""
    return next((year for year in range(7, 0, -1) if shares[year:].sum() > NOTHING), 0)


def smoothed(shares: Series) -> Series:
    """Ten years' shares with the negative ones averaged into their neighbours, and the same total."""
    shares = shares.copy()
    start = 7
    if (shares[7:] < 0).any() or (shares[7:].sum() <= NOTHING and shares.sum() < 1 - NOTHING):
        start = _positive_from(shares)
        shares[start:] = shares[start:].mean()
    for year in range(start - 1, -1, -1):
        if shares[year] < 0:
            span = next((span for span in _neighbourhoods(year) if shares[span].sum() >= 0), slice(0, LONG_TAIL))
            shares[span] = shares[span].mean()
    return shares


def _neighbourhoods(year: int) -> list[slice]:
    """Ever wider spans about a year: even on both sides, one-sided at an edge, and never past year 6."""
    return [slice(max(year - reach, 0), min(year + reach, 6) + 1) for reach in range(1, 7)]
