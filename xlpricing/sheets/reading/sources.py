"""Where a workbook says that its inputs come from."""

from collections.abc import Mapping

from xlpricing.inputs.cells import Cells
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.coverages import inherited
from xlpricing.policy.example import MADE_UP
from xlpricing.sheets.citations import (
    CITATIONS,
    citation,
    figures_in,
    first_citations,
    is_for_another_value,
    stated_source,
)
from xlpricing.sheets.format import FORMAT_NAME
from xlpricing.sheets.reading.book import Book
from xlpricing.sheets.reading.inputs import BookInputs
from xlpricing.sheets.reading.links import TO_SOURCE
from xlpricing.vocabulary import squash

SOURCES_WITHIN = 5
"""A table's source is looked for in this many rows at the top of its sheet."""


def own_sources(inputs: BookInputs, given: Assumptions) -> tuple[dict[str, str], list[str]]:
    """The sources that still stand beside the values that they were written for, and the inputs whose do not."""
    sources, citations = read_sources(inputs), _citations(inputs.book)
    stale = [
        name for name, source in sources.items() if is_for_another_value(cited(inputs, given, name, source), citations)
    ]
    return {name: source for name, source in sources.items() if name not in stale}, stale


def left_from_example(inputs: BookInputs, given: Assumptions, sources: Mapping[str, str]) -> list[str]:
    """The inputs that are still made up. A sheet's tables share one source, so each is known by its figures."""
    citations = _citations(inputs.book)
    tables = [name for name in inputs.tables if cited(inputs, given, name, MADE_UP) in citations]
    left = dict.fromkeys([*(name for name, source in sources.items() if source == MADE_UP), *tables])
    return [name for name in left if name not in inputs.tables or inputs.tables[name].has_numbers]


def _citations(book: Book) -> list[str]:
    if book.has_name(CITATIONS):
        return [str(row[0]) for row in book.table(CITATIONS).rows]
    return first_citations() if book.has_name(FORMAT_NAME) else []


def cited(inputs: BookInputs, given: Assumptions, name: str, source: str) -> str:
    return citation(
        name, source, figures_in(inputs.tables[name].rows) if name in inputs.tables else [getattr(given, name)]
    )


def read_sources(inputs: BookInputs) -> dict[str, str]:
    """Each assumption's entry in a Source column, and a line that starts "Source:" above each table."""
    sources = _assumption_sources(inputs)
    if inputs.coverage_sources is not None:
        sources = inherited(sources) | inputs.coverage_sources
    for name, cells in inputs.tables.items():
        if name not in ("assumptions", "premium", "own_inputs") and (origin := cells.origin):
            for row in inputs.book.sheet(origin.sheet, SOURCES_WITHIN).rows:
                if source := stated_source(row):
                    sources[name] = source
    return {name: source for name, source in sources.items() if source not in ("Default", "Not stated")}


def _assumption_sources(inputs: BookInputs) -> dict[str, str]:
    cells = inputs.table("assumptions")
    assert cells.origin
    sheet: Cells = inputs.book.sheet(cells.origin.sheet)
    rows = {name: cells.origin.row + cells.cell_of(name)[0] for name in cells.found}
    above = sheet.rows[: min(rows.values())]
    columns = [index for row in above for index, value in enumerate(row) if squash(str(value)) in ("source", "sources")]
    if not columns or len(set(rows.values())) < len(rows):
        return {}
    sources = {name: _source(inputs, name, sheet, row, columns[-1]) for name, row in rows.items()}
    return {name: source for name, source in sources.items() if source}


def _source(inputs: BookInputs, name: str, sheet: Cells, row: int, column: int) -> str | None:
    assert sheet.origin
    link = TO_SOURCE.fullmatch(inputs.book.formula_at(sheet.origin.sheet, (row, column)))
    if not (inputs.front and link and (area := inputs.book.area(link[1]))):
        return sheet.text(row, column, "the source")
    return inputs.book.cell(name, area).text(0, 0, "the source")
