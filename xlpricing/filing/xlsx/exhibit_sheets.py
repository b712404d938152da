"""One exhibit or sheet of workings, in formulas, set up to print."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from itertools import chain, count

import numpy as np

from xlpricing.exhibits.layout import Column, Style, Summary, Table, as_cell, last_figure
from xlpricing.exhibits.part import TYPED, Formula
from xlpricing.exhibits.words import in_words
from xlpricing.filing.pages import Page, Pages
from xlpricing.filing.paging import across_pages
from xlpricing.sheets.addresses import Addresses, Place
from xlpricing.sheets.draft import HEADER_ROW, Sheet

FIRST_LINE, TABLE_TOP = HEADER_ROW + 1, HEADER_ROW + 2
"""A table has a blank row under its header, which stands for the opening balances."""
LABEL_WIDTH, NARROWEST, PAGE_WIDTH = 100, 15, 200
"""In characters."""
LANDSCAPE, PORTRAIT = 900, 660
"""The width that prints, in pixels, with some to spare."""


def places_of(pages: Pages) -> dict[str, Place]:
    return {key: _place(*home) for key, home in pages.homes.items()}


def write_page(sheet: Sheet, page: Page, pages: Pages, addresses: Addresses) -> None:
    """A repeated item links to its home. Any other formula prefers the items on its own page."""
    local = addresses.seen_from({item.key: _place(page, position) for position, item in enumerate(page.items)})
    if isinstance(page.exhibit, Summary):
        _write_summary(sheet, page, page.exhibit, pages, (addresses, local))
    else:
        _write_table(sheet, page, page.exhibit, pages, (addresses, local))


def _place(page: Page, position: int) -> Place:
    item = page.items[position]
    if isinstance(item, Column):
        return Place(page.name, position, TABLE_TOP, len(item.values))
    return Place(page.name, 1, FIRST_LINE + position)


def _look(formula: Formula) -> str:
    return "input right" if formula == TYPED else "fixed right"


def _write_summary(
    sheet: Sheet, page: Page, summary: Summary, pages: Pages, books: tuple[Addresses, Addresses]
) -> None:
    sheet.widths(LABEL_WIDTH, max(18, *(len(line.style.show(as_cell(line.value))) + 4 for line in summary.lines)))
    sheet.header(HEADER_ROW, ["Item", "Value"], "l")
    for position, line in enumerate(summary.lines):
        row, formula = FIRST_LINE + position, pages.formula(page, line.key)
        is_result = line.key in pages.part.names.values() and not page.is_working
        label = " ".join(filter(None, pages.label(page, position)))
        sheet.paragraph(row, 0, label, LABEL_WIDTH, "bold wrapped" if is_result else "wrapped")
        if isinstance(formula.text, str):
            text = books[pages.homes[line.key].page is page].formula(formula.text, page.name)
            is_selection = line.key == pages.part.names.get("premium") and page is pages.exhibits[0]
            look = "input" if is_selection else "result" if is_result else "plain"
            sheet.formula(row, 1, text, as_cell(line.value), f"{look} right top", line.style)
        else:
            sheet.put(row, 1, line.value, f"{_look(formula)} top", line.style)
    row = FIRST_LINE + len(summary.lines)
    for number, note in enumerate(summary.filed_remarks, 1):
        sheet.paragraph(row + number, 0, f"Note, at export: {note.words(in_words)}", LABEL_WIDTH, "remark wrapped")
    if sheet.draft.is_filing:
        sheet.page.print_area(HEADER_ROW, 0, row + len(summary.filed_remarks), 1)
    sheet.page.set_portrait()
    sheet.page.fit_to_pages(1, 0 if page.is_working else 1)
    sheet.keep_in_view(HEADER_ROW)


def _write_table(sheet: Sheet, page: Page, table: Table, pages: Pages, books: tuple[Addresses, Addresses]) -> None:
    columns, rows = [*table.axis, *table.columns], len(table.axis[0].values)
    labels = ["\n".join(filter(None, pages.label(page, position))) for position in range(len(columns))]
    widths = [_width(column, 9 if position < len(table.axis) else NARROWEST) for position, column in enumerate(columns)]
    sheet.widths(*widths)
    for position, (column, label) in enumerate(zip(columns, labels, strict=True)):
        side = "left" if column.style is Style.TEXT else "right"
        sheet.put(HEADER_ROW, position, label, f"header top {side}")
        formula, values = pages.formula(page, column.key), column.cells()
        addresses = books[pages.homes[column.key].page is page]
        if formula.text is None:
            for row, value in enumerate(values, TABLE_TOP):
                sheet.put(row, position, value, "plain" if position < len(table.axis) else _look(formula), column.style)
        elif isinstance(formula.text, str):
            texts = addresses.formulas(formula.text, page.name, range(rows))
            sheet.formulas(TABLE_TOP, position, _unlike_neighbours(texts, position), values, column.style)
        else:
            texts = [addresses.formula(text, page.name, row) for row, text in enumerate(formula.text)]
            sheet.formulas(TABLE_TOP, position, texts, values, column.style)
    lines = max(
        sum(len(textwrap.wrap(part, width)) for part in label.split("\n"))
        for label, width in zip(labels, widths, strict=True)
    )
    sheet.page.set_row(HEADER_ROW, 13 * lines + 4)
    sheet.page.set_row(HEADER_ROW + 1, 3)
    sheet.page.ignore_errors({"formula_differs": f"A{TABLE_TOP + rows}:XFD{TABLE_TOP + rows}"})
    sheet.keep_in_view(HEADER_ROW, len(table.axis))
    notes = [f"Source: {table.source}"] * bool(table.source) + [f"Note: {note}" for note in table.notes]
    _name_columns(sheet, page, pages)
    if table.totalled:
        _write_totals(sheet, TABLE_TOP + rows + 1, table, books[1])
    for row, note in enumerate(notes, TABLE_TOP + rows + 1 + 2 * bool(table.totalled)):
        sheet.page.merge_range(row, 0, row, len(columns) - 1, "")
        sheet.paragraph(row, 0, note, sum(widths), "remark wrapped")
    if sheet.draft.is_filing:
        _set_pages(sheet, widths, table)


def _unlike_neighbours(formulas: Iterable[str], position: int) -> list[str]:
    """Every other column has its last formula in brackets, so that no two neighbours repeat one for as many rows.

    In a full recalculation, LibreOffice 7.4 works out such neighbours together. If one of them depends on a cell that
    is waiting for the other, it reports a circular reference where there is none.
    """
    *earlier, last = formulas
    return [*earlier, f"=({last.removeprefix('=')})" if position % 2 else last]


def _name_columns(sheet: Sheet, page: Page, pages: Pages) -> None:
    """Where a workbook has several coverages, the second's names end in _2, and so on."""
    for name, key in pages.part.ranges.items():
        if pages.homes[key].page is page:
            place = _place(*pages.homes[key])
            names = chain([name], (f"{name}_{number}" for number in count(2)))
            free = next(each for each in names if each not in sheet.draft.named)
            sheet.name(free, place.top, place.column, place.top + (place.length or 1) - 1)


def _write_totals(sheet: Sheet, row: int, table: Table, addresses: Addresses) -> None:
    sheet.put(row, 0, "Total", "bold")
    for position, column in enumerate(table.columns, len(table.axis)):
        if column.key in table.totalled:
            whole = f"{{{column.key}:all}}"
            formula = addresses.formula(f'IF(COUNT({whole})>0,SUM({whole}),"")', sheet.page.name)
            sheet.formula(row, position, formula, float(column.values.sum()), "bold", column.style)


def _width(column: Column, narrowest: int) -> int:
    """Room for the longest value, and for it to grow tenfold."""
    if column.style is Style.TEXT:
        return max(narrowest, *(len(text) + 2 for text in column.values))
    if column.style is Style.DATE:
        return 11
    largest = float(np.abs(np.nan_to_num(column.values)).max())
    return max(narrowest, len(column.style.show(-largest)) + 3)


def _set_pages(sheet: Sheet, widths: Sequence[int], table: Table) -> None:
    """Each page's columns print down to their last figure, so that no page is all zeros."""
    axis, columns = len(table.axis), [*table.axis, *table.columns]
    groups = across_pages(widths, axis, PAGE_WIDTH)
    pixels = max(sum(7 * widths[column] + 5 for column in (*range(axis), *group)) for group in groups)
    is_narrow = pixels <= PORTRAIT * 1.6
    if is_narrow:
        sheet.page.set_portrait()
    blocks = []
    for group in groups:
        rows = last_figure(columns[position] for position in group)
        if rows or group is groups[0]:
            bottom = max(sheet.values)[0] if table.notes or table.source else TABLE_TOP + max(rows, 1) - 1
            blocks.append((HEADER_ROW, 0 if group is groups[0] else group[0], group[-1], bottom))
    sheet.print_blocks(blocks)
    if len(groups) > 1:
        sheet.page.set_print_scale(min(math.floor(100 * (PORTRAIT if is_narrow else LANDSCAPE) / pixels), 100))
        sheet.page.repeat_columns(0, axis - 1)
