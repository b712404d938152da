"""The input sheets that only the break-even and catastrophe models have."""

from collections.abc import Mapping, Sequence

from xlpricing.exhibits.layout import Style
from xlpricing.models.policy import IrsFactors, Policy
from xlpricing.workbook.draft import Draft, Sheet
from xlpricing.workbook.input_sheets import (
    FIRST_ROW,
    HEADER_ROW,
    InputColumn,
    write_input_table,
    write_irs_factors,
    write_patterns,
)


def write_spot_tables(
    draft: Draft,
    policy: Policy,
    curve: Mapping[float, float],
    tax_rates: Mapping[int, float],
    sources: Mapping[str, str],
    rows: int = 0,
) -> None:
    """`rows` leaves room for longer tables."""
    write_patterns(draft, policy.patterns, rows, sources.get("patterns", ""), ["age_years", "loss_paid"])
    sheet = draft.sheet("Rates", "Interest and tax rates", sources.get("rates", ""), landscape=False)
    sheet.widths(14, 18, 3, 14, 14)
    maturities = InputColumn("Maturity", list(curve), Style.YEARS, (0, 100))
    spot_rates = InputColumn("Continuous rate", list(curve.values()), Style.FINE_PERCENT, (-0.2, 0.5))
    write_input_table(sheet, "yield_curve", [maturities, spot_rates], rows // 2)
    years = InputColumn("Year", list(tax_rates), Style.WHOLE, (1, 2300))
    rates = InputColumn("Tax rate", list(tax_rates.values()), Style.PERCENT, (0, 0.99))
    write_input_table(sheet, "tax_rates", [years, rates], rows // 2, left=3)
    factors = policy.irs_factors if isinstance(policy.irs_factors, IrsFactors) else None
    write_irs_factors(draft, factors, max(rows, 1), sources.get("irs_factors", ""), columns=1)


def write_losses(draft: Draft, losses: Sequence[float]) -> Sheet:
    """The name covers two whole columns, so that any number of rows can be pasted in."""
    remark = "One row for each year, or for each event. Leave it blank to use the lognormal."
    sheet = draft.sheet("Losses", "Simulated losses", remark, landscape=False)
    sheet.widths(14, 20)
    columns = [InputColumn("Year", range(1, len(losses) + 1), Style.WHOLE), InputColumn("Loss", losses, Style.MONEY)]
    write_input_table(sheet, None, columns, 0 if losses else 30)
    sheet.keep_in_view(HEADER_ROW)
    sheet.name_columns("losses", 0, 1, FIRST_ROW + len(losses))
    return sheet
