"""Newer IRS tables, as rows of line, accident year, age and factor."""

from collections import defaultdict

from xlpricing.inputs.cells import Cells, Stretch, naming_cells
from xlpricing.inputs.headings import Headings
from xlpricing.inputs.tables import SEARCH_DEPTH, read_table
from xlpricing.inputs.units import PROPORTION
from xlpricing.tax.lines import find_line
from xlpricing.tax.tables import IrsTables

HEADINGS = Headings(
    {
        "line": ["Line of business"],
        "accident_year": [],
        "age": ["Years after the accident year"],
        "factor": ["Discount factor"],
        "source": [],
        "determination_year": [],
        "rate_pct": [],
    }
)


def is_irs_table(cells: Cells) -> bool:
    return any(HEADINGS.find(text) == "line" for *_, text in cells.text_cells(SEARCH_DEPTH))


def read_irs_tables(cells: Cells) -> IrsTables | None:
    if cells.is_blank:
        return None
    table = read_table(cells, HEADINGS, ["accident_year", "line", "age", "factor"], may_be_empty=True)
    if not table.rows:
        return None
    ages, factors = table.column("age"), table.column("factor")
    if ages.own.per_year not in (None, 1):
        raise ages.refuse("not years", "Count the years after the accident year, from 0.")
    columns: dict[tuple[str, int], list[float]] = defaultdict(list)
    rows = zip(
        table.texts("line"),
        table.required_numbers("accident_year"),
        table.required_numbers("age"),
        factors.filled(factors.decimals(PROPORTION)),
        strict=True,
    )
    for entry, (spelling, year, age, factor) in enumerate(rows):
        table.cells.mark("table line", Stretch(table.columns["line"], [table.rows[entry]]))
        with naming_cells(cells):
            column = columns[find_line(spelling or "", "table line"), int(year)]
        if age != len(column):
            raise table.error(
                f"expected age {len(column)}. List each line and year from age 0, in order.", "age", entry
            )
        if not 0 < factor <= 1:
            cure = "Enter a decimal up to 1, or head the column factor_pct for percents."
            raise table.error(f"the factor is {factor:g}. {cure}", "factor", entry)
        column.append(factor)
    sources = sorted(set(filter(None, table.texts("source")))) if "source" in table.columns else []
    return IrsTables(columns, "the table supplied" + (f" ({', '.join(sources)})" if sources else ""))
