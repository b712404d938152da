"""Taxable premium, and the deferred tax asset from revenue offset and reserve discounting."""

from typing import NamedTuple

from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.series import as_series

REVENUE_OFFSET = 0.2
GUARANTY_OFFSET = 0.1
"""For insurance of securities that mature after more than five years: 26 USC 832(b)(7)(B)."""
CARRYBACK_YEARS = 2
"""For property-casualty insurers, under section 172(b)(1)(C)."""


class AdmittedDta(NamedTuple):
    by_carryback: float
    by_reversal: float
    by_offset: float

    @property
    def total(self) -> float:
        return self.by_carryback + self.by_reversal + self.by_offset


def taxable_premium(
    written: float, opening_unearned: float, closing_unearned: float, revenue_offset: float = REVENUE_OFFSET
) -> float:
    """The premium that is taxed in a year. By Section 832(b)(4), 80% of the rise in unearned premium is deducted."""
    return written - (1 - revenue_offset) * (closing_unearned - opening_unearned)


def gross_dta(tax_rate: float, held_reserve: float, tax_reserve: float, unearned_premium: float = 0) -> float:
    """The gross deferred tax asset: tax paid early, because the tax reserves are below the statutory ones."""
    return tax_rate * (held_reserve - tax_reserve + REVENUE_OFFSET * unearned_premium)


def admitted_dta(
    standard: str,
    gross: float,
    reversals: ArrayLike,
    surplus: float,
    rbc_ratio: float | None = None,
    recoverable_tax: float = 0,
    gross_dtl: float = 0,
) -> AdmittedDta:
    """The deferred tax asset that "SSAP 10" or "SSAP 101" admits, in its three parts.

    `reversals` is the amount of the gross asset that reverses in each coming year.
    """
    by_year = as_series(reversals, "reversals")
    for name, amount in {"gross": gross, "recoverable_tax": recoverable_tax, "gross_dtl": gross_dtl}.items():
        if amount < 0:
            raise InputError(f"{name} is {amount:g}. Enter zero or more.", field=name)
    years, share_of_surplus = _realization_limits(standard, rbc_ratio)

    def reversing_within(years: int) -> float:
        return min(max(float(by_year[:years].sum()), 0), gross)

    carryback = min(recoverable_tax, reversing_within(1 if standard == "SSAP 10" else CARRYBACK_YEARS))
    reversal = max(min(reversing_within(years) - carryback, share_of_surplus * surplus), 0)
    return AdmittedDta(carryback, reversal, min(gross - carryback - reversal, gross_dtl))


def _realization_limits(standard: str, rbc_ratio: float | None) -> tuple[int, float]:
    if standard == "SSAP 10":
        return 1, 0.10
    if standard != "SSAP 101":
        raise InputError(f"standard is {standard!r}. Enter SSAP 10 or SSAP 101.", field="standard")
    if rbc_ratio is None or not 0 <= rbc_ratio < 100:
        raise InputError("SSAP 101 needs the RBC ratio, as a decimal. For 350%, enter 3.5.", field="rbc_ratio")
    return (3, 0.15) if rbc_ratio > 3 else (1, 0.10) if rbc_ratio >= 2 else (0, 0.0)
