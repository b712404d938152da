"""Two workbooks compared, and the result as a workbook or a PDF with its waterfall chart."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xlpricing.errors import FileError, InputError
from xlpricing.exhibits.layout import Style, Table
from xlpricing.inputs.values import looks_like_number, parse_number
from xlpricing.jobs.compare.exhibits import ORDER_NOTE, comparison_table, waterfall
from xlpricing.jobs.compare.steps import Comparison, assumption_changes, attribute, compare
from xlpricing.jobs.coverages.reading import open_coverages
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.results import book_summary
from xlpricing.methods.registry import POLICY_MODELS, method_of
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(f"In {path}: {error}") from None


def _priced(path: Path, model: str | None) -> OpenBook:
    with _naming(path):
        inputs, *others = open_coverages(path, model)
        if others:
            raise FileError(f"{path} has several coverages, and compare takes one. Clear the others in a copy.")
        book_summary(inputs)
        return inputs


def compare_books(old_path: Path, new_path: Path, model: str | None = None) -> Comparison:
    old, new = _priced(old_path, model), _priced(new_path, model)
    method, other = method_of(old.assumptions), method_of(new.assumptions)
    if method.name in POLICY_MODELS and other.name in POLICY_MODELS:
        return compare(old.policy(), new.policy())
    if method is not other or all(line.key != "premium" for line in book_summary(old).lines):
        raise InputError(f"{method.name} and {other.name} have no premiums to compare. Give two workbooks of one kind.")

    def numbers(inputs: OpenBook, name: str) -> list[str]:
        cells = (value for row in inputs.table(name).rows for value in row if looks_like_number(value))
        return [f"{parse_number(value):.14g}" for value in cells]

    tables = [name for name in method.tables if numbers(old, name) != numbers(new, name)]

    def price(moved: set[str]) -> float:
        mixed = old.with_tables(*(new.table(name) for name in tables if name in moved))
        mixed = mixed.varied({name: getattr(new.assumptions, name) for name in moved.difference(tables)})
        return next(float(line.value or 0) for line in method.summary(mixed, None).lines if line.key == "premium")

    return attribute(assumption_changes(old.assumptions, new.assumptions) | dict.fromkeys(tables, (None, None)), price)


def comparison_workbook(comparison: Comparison, heading: str) -> bytes:
    table = comparison_table(comparison)
    chart, bars = waterfall(table)
    draft = Draft(table.title)
    sheet, data = draft.sheet("Comparison", table.title, heading), draft.sheet("Chart data", "The bars of the chart")
    sheet.widths(46, 20, 20, 14, 20, 16)
    data.widths(46, *[14] * len(bars.columns))
    last = _write(sheet, table)
    _write(data, bars)
    sheet.page.merge_range(last + 1, 0, last + 1, len(table.columns), "")
    sheet.paragraph(last + 1, 0, ORDER_NOTE, 130, "remark wrapped")
    rows = range(HEADER_ROW + 1, last - 1)
    series = {column.key: position for position, column in enumerate(bars.columns, 1)}
    add_chart(sheet, last + 3, 0, chart.plot, data, rows, 0, series)
    sheet.page.fit_to_pages(1, 1)
    return draft.finish()


def _write(sheet: Sheet, table: Table) -> int:
    """Gives the row after the table."""
    columns = [*table.axis, *table.columns]
    aligned = "".join("l" if column.style is Style.TEXT else "r" for column in columns)
    sheet.header(HEADER_ROW, [column.label for column in columns], aligned)
    for index, column in enumerate(columns):
        for row, value in enumerate(column.cells(), 1):
            sheet.put(
                HEADER_ROW + row, index, value, "bold ruled" if row == len(column.values) else "plain", column.style
            )
    return HEADER_ROW + len(columns[0].values) + 1
