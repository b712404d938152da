"""The pattern, interest, tax rates and factors of a break-even price."""

from collections.abc import Sequence

from xlpricing.finance.discounting import YieldCurve
from xlpricing.finance.patterns import RESCALING_TOLERANCE
from xlpricing.finance.series import Series
from xlpricing.inputs.arguments import read_list, read_number, read_pairs
from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.irs_factors import read_irs_factors
from xlpricing.inputs.patterns import HEADINGS, read_patterns
from xlpricing.inputs.yields import read_curve
from xlpricing.models.breakeven.spot import SpotPolicy


def read_spot_policy(
    pattern: Cells, interest: Cells, tax_rate: Cells, irs_factors: Cells, written: float
) -> SpotPolicy:
    times, shares = _payments(pattern)
    factors = read_irs_factors(irs_factors)
    first = factors.columns[0] if factors else None
    return SpotPolicy(shares, read_interest(interest), read_tax_rates(tax_rate), first, times=times, written=written)


def read_interest(cells: Cells) -> float | YieldCurve:
    if len(cells.rows) * cells.width > 1:
        return read_curve(cells)
    cells.mark("interest", Column(0, [0]))
    return read_number(cells)


def read_tax_rates(cells: Cells) -> list[float]:
    """One rate, a list by calendar year, or rows of year and rate."""
    if not _is_pairs(cells):
        rates = read_list(cells, blank=None)
        if len(rates) != 2 or len(cells.filled_rows()) > 1 or rates[0] < 1900:
            cells.found["tax_rate"] = cells.found[cells.name]
            return rates
    years, rates = read_pairs(cells, "tax_year", "tax_rate")
    for entry, year in enumerate(years):
        if year != years[0] + entry:
            laid, (column, rows) = cells.found["tax_year"]
            raise laid.error("list each year once, in order, from the year of writing.", rows[entry], column)
    return rates


def _is_pairs(cells: Cells) -> bool:
    return min(len(cells.filled_columns()), len(cells.filled_rows())) > 1


def _payments(cells: Cells) -> tuple[Sequence[float] | Series | None, Sequence[float] | Series]:
    if _is_pairs(cells) and {"age_years", "loss_paid"} <= {HEADINGS.find(value) for row in cells.rows for value in row}:
        patterns = read_patterns(cells)
        return patterns.age_years, patterns.columns["loss_paid"]
    if not _is_pairs(cells):
        shares = read_list(cells)
        # One row of two cells that are not shares of a whole is a time and its share.
        if len(cells.filled_columns()) != 2 or shares[-1] != 1 or abs(sum(shares) - 1) <= RESCALING_TOLERANCE:
            return None, shares
    return read_pairs(cells, "time", cells.name)
