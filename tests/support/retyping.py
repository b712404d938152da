"""A workbook with some cells retyped, saved in each of the ways that leave its formulas' values of no use.

A cell is a sheet, a row and a column, from 1.
"""

import zipfile
from functools import partial
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils import get_column_letter, range_boundaries

from tests.support.lean import without_spare_experience

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def beside(saved, sheet, label, column=2):
    """The cell in the last row that has this label, short of sheet 3's optional tables."""
    rows = [at[1] for at, value in saved.values.items() if (at[0], at[2], value) == (sheet, 1, label)]
    if "state_expenses" in saved.names and (optional := saved.cell("state_expenses"))[0] == sheet:
        rows = [row for row in rows if row < optional[1]]
    return sheet, max(rows), column


def pasted(saved, name, rows, top=0):
    """Edits that clear a named range from its row `top`, and put these rows there."""
    left, first, right, last = range_boundaries(saved.names[name][1])
    cells = ((row, column) for row in range(top, last - first + 1) for column in range(right - left + 1))
    typed = {(row, column): value for row, values in enumerate(rows, top) for column, value in enumerate(values)}
    return {saved.cell(name, *at): typed.get(at) for at in cells}


def by_openpyxl(source, target, edits):
    """No formula keeps a value."""
    book = openpyxl.load_workbook(without_spare_experience(source), keep_vba=target.suffix == ".xlsm")
    for (sheet, row, column), value in edits.items():
        book[sheet].cell(row, column).value = value
    book.save(target)
    return target


def not_recalculated(source, target, edits, error=None):
    """Each formula keeps the value that it had, or else has this error."""
    book = openpyxl.load_workbook(source, read_only=True)
    titles = {f"xl/worksheets/sheet{number}.xml": title for number, title in enumerate(book.sheetnames, 1)}
    book.close()
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            own = {f"{get_column_letter(at[2])}{at[1]}": new for at, new in edits.items() if at[0] == titles.get(name)}
            new.writestr(
                name, _retyped(old.read(name), own, error) if own or (error and name in titles) else old.read(name)
            )
    return target


def _retyped(xml, edits, error):
    sheet = ElementTree.fromstring(xml)
    for cell in sheet.iter(f"{MAIN}c"):
        if cell.get("r") in edits:
            value, cell[:] = edits.pop(cell.get("r")), []
            cell.set("t", "inlineStr" if isinstance(value, str) else "n")
            if isinstance(value, str):
                ElementTree.SubElement(ElementTree.SubElement(cell, f"{MAIN}is"), f"{MAIN}t").text = value
            elif value is not None:
                ElementTree.SubElement(cell, f"{MAIN}v").text = repr(value)
        elif error and cell.find(f"{MAIN}f") is not None:
            cell.set("t", "e")
            cell.find(f"{MAIN}v").text = error
    assert not edits
    return ElementTree.tostring(sheet)


WAYS = {
    "openpyxl.xlsm": by_openpyxl,
    "openpyxl.xlsx": by_openpyxl,
    "stale.xlsm": not_recalculated,
    "no add-in.xlsm": partial(not_recalculated, error="#VALUE!"),
    "no macros.xlsm": partial(not_recalculated, error="#NAME?"),
}
"""By the name of the file that each writes."""
