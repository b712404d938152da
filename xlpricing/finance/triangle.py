"""A cumulative paid triangle to a payout pattern, by the chain ladder."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.maturity import Conversion, Timing, to_accident_year
from xlpricing.finance.patterns import extend_pattern
from xlpricing.finance.series import Series, change

Triangle: TypeAlias = Mapping[tuple[int, int], float]
"""Cumulative losses by year and age, with the ages counted from 1. A `Timing` gives their months.

Without one, the years are accident years, and age 1 is the accident year's own end.
"""
LOWEST_LINK_RATIO = 0.9
"""A smaller fall is salvage. A larger one is more likely a mistake, such as an incremental triangle."""
HIGHEST_LINK_RATIO = 50
"""A larger one is more likely a percent, or a change of unit."""
FURTHEST_FROM_AVERAGE = 10
"""A selection above the highest stands only if it is within this multiple of the average."""
FAR_ABOVE_AVERAGE = 5
"""A slipped decimal point makes a selection ten times its average."""
LARGE_TAIL, TAIL_YEARS = 2, 10
"""A tail is queried from this size, if so many more years at the last link ratio would not reach it."""


def a_year_apart(
    paid: Mapping[tuple[int, int], float], origin_months: int, is_by_policy_year: bool
) -> tuple[Triangle, Timing]:
    """Whole years at ages a year apart, and those ages, from amounts by an origin's first month and age in months.

    Shorter origins are added up into years. The last age is kept, even if it comes after less than a year.
    """
    parts: dict[tuple[int, int], list[float]] = {}
    for (start, age), amount in paid.items():
        into_year = start % 12 if origin_months < 12 else 0
        parts.setdefault((start // 12, into_year + age), []).append(amount)
    _refuse_part_years({start for start, _ in paid}, 12 // origin_months)
    whole = {key: sum(amounts) for key, amounts in parts.items() if len(amounts) == 12 // origin_months}
    if not whole:
        raise InputError("The triangle has no whole year at any one age. Add the other periods.", field="triangle")
    ages = _annual_ages({age for _, age in whole}, is_by_policy_year)
    annual = {(year, ages.index(age) + 1): amount for (year, age), amount in whole.items() if age in ages}
    return annual, Timing(ages, is_by_policy_year)


def _annual_ages(typed: set[int], is_by_policy_year: bool) -> tuple[int, ...]:
    """Year ends if the triangle has them, and otherwise the month at which it is most often valued."""
    last, months = max(typed), Counter(age % 12 for age in sorted(typed, reverse=True))
    month, count = months.most_common(1)[0]
    has_year_ends = months[0] == count or (last >= 12 and typed >= set(range(12, last, 12)))
    # A policy year is often first valued at 24 months, when its policies have run out.
    first_year_end = 24 if is_by_policy_year and 12 not in typed else 12
    first = first_year_end if has_year_ends else min(age for age in typed if age % 12 == month)
    return (*range(first, last, 12), last)


def _refuse_part_years(starts: set[int], per_year: int) -> None:
    """The newest year may be under way. It has no year end yet."""
    for year, count in sorted(Counter(start // 12 for start in starts).items())[:-1]:
        if count < per_year:
            raise InputError(
                f"Accident year {year} has {count} of its {per_year} periods. Add the others, or leave the year out.",
                field="triangle",
            )


def average_link_ratios(triangle: Triangle, timing: Timing | None = None) -> Series:
    """Volume-weighted, over the accident years that have both ages. NaN where there are none, or nothing was paid."""
    if not triangle or not all(1 <= age <= 100 for _, age in triangle):
        raise InputError("The triangle needs paid losses at ages from 1 to 100 years.", field="triangle")
    _refuse_impossible(triangle, timing or _year_ends(triangle))
    ratios = []
    for age in range(1, max(age for _, age in triangle)):
        years = _years_with_link(triangle, age)
        earlier, later = (sum(triangle[year, at] for year in years) for at in (age, age + 1))
        ratios.append(later / earlier if earlier else np.inf if later else np.nan)
    return np.array(ratios)


def _year_ends(triangle: Triangle) -> Timing:
    return Timing.at_year_ends(max(age for _, age in triangle))


def _refuse_impossible(triangle: Triangle, timing: Timing) -> None:
    for (year, age), paid in sorted(triangle.items()):
        name, at = f"{timing.origin} {year}", f"{timing.ages[age - 1]} months" if timing.needs_converting else age
        if not 0 <= paid < 1e18:
            raise InputError(f"{name} has paid {paid:,g} at age {at}. Correct it, or leave it blank.")
        if paid == 0 and triangle.get((year, age - 1), 0) > 0:
            raise InputError(f"{name} falls to 0 at age {at}. Leave a future or unknown cell blank.")


class Development(NamedTuple):
    """Each array has an entry for each age. The last of `selected` is the tail, which has no average."""

    averages: Series
    selected: Series
    timing: Timing

    @property
    def to_ultimate(self) -> Series:
        return np.cumprod(self.selected[::-1])[::-1]

    @property
    def paid_to_date(self) -> Series:
        """Recoveries are netted against the payments before them, so that no year's share is negative."""
        return np.minimum.accumulate(1 / self.to_ultimate[::-1])[::-1]

    @property
    def conversion(self) -> Conversion:
        return to_accident_year(self.paid_to_date, self.timing)

    @property
    def paid_by_year_end(self) -> Series:
        """Of an accident year, whatever the triangle's years and ages."""
        return self.conversion.paid_to_date if self.timing.needs_converting else self.paid_to_date

    @property
    def payout(self) -> Series:
        return extend_pattern(change(self.paid_by_year_end))


def payout_pattern(triangle: Triangle, link_ratios: Sequence[float | None] = (), tail: float = 1) -> Series:
    """The shares of an accident year's losses paid in each year, from a paid triangle.

    `triangle` holds cumulative losses by (accident year, age), with ages counted from 1. A selected link ratio replaces
    the average, and None keeps it.
    """
    return developed(triangle, link_ratios, tail).payout


def developed(
    triangle: Triangle, link_ratios: Sequence[float | None], tail: float, timing: Timing | None = None
) -> Development:
    averages, timing = average_link_ratios(triangle, timing), timing or _year_ends(triangle)
    ratios = averages.copy()
    if len(link_ratios) > len(ratios):
        raise InputError(
            f"There are {len(link_ratios)} link ratios for {len(ratios)} intervals. Give the tail as its own argument.",
            field="link_ratios",
        )
    for index, (average, selected) in enumerate(zip_longest(averages, link_ratios)):
        if selected is not None:
            ratios[index] = _checked_selection(selected, average, index)
        elif highest_averages(timing)[index] < average < np.inf:
            raise InputError(
                f"The average link ratio at {timing.intervals[index]} months is {average:,.1f}. Check that both ages' "
                "amounts are in one unit. If they are, select the link ratio.",
                field="triangle",
            )
    if not 1 <= tail <= 10:
        raise InputError(f"tail is {tail:g}. Enter a factor from 1 to 10, such as 1.05.", field="tail")
    unusable = np.flatnonzero(~(ratios >= LOWEST_LINK_RATIO))
    if unusable.size:
        raise _no_link_ratio(triangle, int(unusable[0]) + 1, timing)
    return Development(np.r_[averages, np.nan], np.r_[ratios, tail], timing)


def highest_averages(timing: Timing) -> Series:
    """Before all of a year's losses have occurred, fewer are there to pay, and each has had less time."""
    return HIGHEST_LINK_RATIO / timing.occurred**2


def _checked_selection(selected: float, average: float, index: int) -> float:
    if not LOWEST_LINK_RATIO <= selected < 1e6:
        problem = "Select 0.9 or more."
    elif selected > HIGHEST_LINK_RATIO and not selected <= FURTHEST_FROM_AVERAGE * average:
        problem = f"The triangle does not bear that out. Enter a factor, such as {selected / 100:g}, and not a percent."
    else:
        return selected
    raise InputError(f"A link ratio is {selected:g}. {problem}", field="link_ratios", row=index)


def _years_with_link(triangle: Triangle, age: int) -> list[int]:
    return [year for year, at in triangle if at == age and (year, age + 1) in triangle]


def _no_link_ratio(triangle: Triangle, age: int, timing: Timing) -> InputError:
    rises = {year: triangle[year, age + 1] - triangle[year, age] for year in _years_with_link(triangle, age)}
    worst = min(rises, key=rises.__getitem__, default=min(triangle)[0])
    problem = "falls" if rises.get(worst, 0) < 0 else "has no payments to compare"
    span = f"at {timing.intervals[age - 1]} months" if timing.needs_converting else f"from age {age} to {age + 1} years"
    return InputError(
        f"{timing.origin} {worst} {problem} {span}, which leaves no usable link ratio there. "
        "Select one, and check that the triangle is cumulative."
    )
