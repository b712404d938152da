"""Worksheet functions that turn an actuary's data into the patterns that the models need."""

from xlpricing.exhibits.layout import Rows
from xlpricing.finance.patterns import accident_period_pattern, extend_pattern
from xlpricing.finance.series import Series
from xlpricing.inputs.arguments import optional_number, optional_whole_number, read_periods_per_year
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.lists import read_annual_shares, read_shares
from xlpricing.inputs.triangle import read_triangle
from xlpricing.inputs.triangle.selections import read_development
from xlpricing.sheets.functions import OMITTED, as_column, worksheet_function

CATEGORY = "Patterns"


def _as_patterns(shares: Series, periods_per_year: int) -> Rows:
    rows: Rows = [[period / periods_per_year, float(share)] for period, share in enumerate(shares, 1)]
    return [["age_years", "loss_paid"], *rows]


@worksheet_function(
    CATEGORY,
    triangle="Paid losses with their headings, wide or long. They are cumulative unless a title says incremental.",
    link_ratios="Selected age-to-age factors, or ones headed to ultimate. A blank keeps the volume-weighted average.",
    tail="Factor from the last age to ultimate, paid out as a decaying tail. The default is 1.",
)
def PAYOUT_PATTERN(triangle: Cells, link_ratios: Cells = OMITTED, tail: Cells = OMITTED) -> Rows:
    """An accident year's payout, as a patterns table. Price with it under a loss_pattern_basis of accident_year."""
    return _as_patterns(read_development(read_triangle(triangle), link_ratios, tail).payout, 1)


@worksheet_function(
    CATEGORY,
    annual_shares="Shares of an accident year paid in each year, or the table from PAYOUT_PATTERN.",
    periods_per_year="1, 2, 4 or 12. The default is 4.",
)
def ACCIDENT_QUARTER_PATTERN(annual_shares: Cells, periods_per_year: Cells = OMITTED) -> Rows:
    """A patterns table for one accident quarter, never negative, whose four quarters add up to the annual pattern."""
    per_year = read_periods_per_year(periods_per_year, default=4)
    return _as_patterns(accident_period_pattern(read_annual_shares(annual_shares), per_year), per_year)


@worksheet_function(
    CATEGORY,
    shares="Shares paid in evenly spaced periods, adding up to less than 100%.",
    decay="Each tail payment over the one before. The default carries on from the last share.",
    periods="Length of the tail. The default covers 99% of an endless one, up to 40 periods.",
)
def EXTEND_PATTERN(shares: Cells, decay: Cells = OMITTED, periods: Cells = OMITTED) -> Rows:
    """A column of the shares, followed by a decaying tail that brings them to 100%."""
    return as_column(extend_pattern(read_shares(shares), optional_number(decay), optional_whole_number(periods)))
