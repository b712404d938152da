"""The sheet of holdings."""

from collections.abc import Sequence

import numpy as np

from xlpricing.exhibits.layout import Style, amount_style
from xlpricing.sheets.draft import Draft, Sheet
from xlpricing.sheets.input_sheets import InputColumn, write_input_table
from xlpricing.tax.investment import KINDS, LIMITS, Holding

HOLDINGS = 10
"""The rows that a rate filing has for them."""
PRORATED = "Prorated is the share bought after 7 August 1986. Blank means all. Gains are taxed after the holding years."


def write_portfolio(draft: Draft, holdings: Sequence[Holding], rows: int = 0, source: str = "") -> Sheet:
    sheet = draft.sheet("Portfolio", "Portfolio", source and f"Source: {source}")
    sheet.put(2, 0, PRORATED, "remark")
    sheet.widths(28, *[14] * 7)
    write_input_table(sheet, "portfolio", portfolio_columns(holdings), rows)
    return sheet


def portfolio_columns(holdings: Sequence[Holding]) -> list[InputColumn]:
    kinds, amounts, incomes, gains, prorated, names, unrealized, years = zip(*holdings, strict=True)
    return [
        InputColumn("Asset", names, Style.TEXT),
        InputColumn("Kind", kinds, Style.TEXT, list(KINDS)),
        InputColumn("Amount", amounts, amount_style(np.array(amounts)), (0, 1e15)),
        InputColumn("Yield", incomes, Style.PERCENT, (-0.2, 0.5)),
        InputColumn("Realized gains", [each or None for each in gains], Style.PERCENT, (-0.5, 0.5)),
        InputColumn("Prorated", [None if each == 1 else each for each in prorated], Style.PERCENT, (0, 1)),
        InputColumn("Unrealized", [each or None for each in unrealized], Style.PERCENT, LIMITS["unrealized"]),
        InputColumn("Holding years", [None if each == 1 else each for each in years], "0.0", LIMITS["holding_years"]),
    ]
