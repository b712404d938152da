"""A workbook's inputs, priced."""

from pathlib import Path

from xlpricing.exhibits.equity_flow.summary import summary
from xlpricing.exhibits.layout import Summary
from xlpricing.inputs.cells import naming_cells
from xlpricing.inputs.policy import read_policy
from xlpricing.models.equity_flow import equity_flow
from xlpricing.workbook.reader import Book


def price_book(path: Path, premium: float | None = None) -> Summary:
    book = Book(path)
    tables = [book.table(name, required=name != "irs_factors") for name in ("assumptions", "patterns", "irs_factors")]
    with naming_cells(*tables):
        return summary(equity_flow(read_policy(*tables), premium))
