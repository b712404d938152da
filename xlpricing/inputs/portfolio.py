"""A table of holdings."""

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.tables import read_table
from xlpricing.tax.investment import Holding
from xlpricing.vocabulary import Vocabulary

KINDS = Vocabulary(
    {
        "taxable": ["taxable bonds", "bonds", "treasuries", "corporate bonds", "interest", "cash"],
        "municipal": ["municipal bonds", "municipals", "munis", "tax-exempt", "tax-exempt bonds", "exempt"],
        "dividends": ["dividend", "stock", "stocks", "common stock", "preferred stock", "equities"],
        "gains": ["capital gains", "realized gains"],
    }
)
HEADINGS = Vocabulary(
    {
        "asset": ["name", "holding"],
        "kind": ["type", "class", "tax class"],
        "amount": ["market value", "weight", "share"],
        "yield": ["income yield", "income"],
        "gains": ["realized gains", "capital gains"],
        "prorated": ["share prorated"],
    }
)


def read_portfolio(cells: Cells) -> list[Holding]:
    table = read_table(cells, HEADINGS, ["kind", "amount", "yield"])
    blanks: list[None] = [None] * len(table.rows)
    names = table.texts("asset") if "asset" in table.columns else blanks
    gains, prorated = (table.numbers(name) if name in table.columns else blanks for name in ("gains", "prorated"))
    rows = zip(table.texts("kind"), table.required_numbers("amount"), table.required_numbers("yield"), strict=True)
    holdings = []
    for entry, (typed, amount, income) in enumerate(rows):
        kind, share = KINDS.find(typed), prorated[entry]
        if kind is None:
            raise table.error(KINDS.unknown(typed or "", "a kind of income"), "kind", entry)
        holdings.append(
            Holding(kind, amount, income, gains[entry] or 0, 1 if share is None else share, names[entry] or "")
        )
    return holdings
