"""Published tables, and workbooks as a user would make them."""

import csv
import io
import json
import re
import zipfile
from pathlib import Path

import openpyxl
from click.testing import CliRunner
from pypdf import PdfReader

from xlpricing.cli import main
from xlpricing.inputs.assumptions import assumption_labels

ROOT = Path(__file__).parents[2]
APPENDIX_B = ROOT / "workbooks" / "appendix_b.xlsx"
EMPTY_SHEET = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"/>'


def _value(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def published(name):
    """A published table as one dict for each row."""
    with (ROOT / "tests" / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        return [{key: _value(text) for key, text in row.items()} for row in csv.DictReader(file)]


def save_book(path, **sheets):
    """Keywords name the sheets: `IRS_factors` is the sheet "IRS factors"."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows.items() if isinstance(rows, dict) else rows:
            sheet.append(list(row))
    book.save(path)
    return path


def _values_on(path, titles_in):
    """A workbook's values on the sheets that `titles_in` picks from it. The others are empty, which saves parsing."""
    listing = openpyxl.load_workbook(path, read_only=True)
    others = {sheet._worksheet_path for sheet in listing if sheet.title not in titles_in(listing)}
    listing.close()
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(lean := io.BytesIO(), "w") as package:
        for name in whole.namelist():
            package.writestr(name, EMPTY_SHEET if name in others else whole.read(name))
    return openpyxl.load_workbook(lean, data_only=True)


def sheet_values(path, *names):
    book = _values_on(path, lambda _: names)
    return [[list(row) for row in book[name].iter_rows(values_only=True)] for name in names]


def named_values(path, *names):
    book = _values_on(path, lambda book: [at for name in names for at, _ in book.defined_names[name].destinations])
    tables = []
    for name in names:
        ((sheet, address),) = book.defined_names[name].destinations
        cells = book[sheet][address]
        tables.append([[cell.value for cell in row] for row in cells] if ":" in address else cells.value)
    return tables


def appendix_b_cells(**changes):
    """The example's three ranges, with the assumptions as a dict by name."""
    assumptions, patterns, factors = named_values(APPENDIX_B, "assumptions", "patterns", "irs_factors")
    by_name = {assumption_labels().find(label): value for label, value in assumptions if label}
    return by_name | changes, [row for row in patterns if row[0] is not None], factors


def unnumbered(label):
    return re.sub(r"^\(\d+\) ", "", label)


def columns(rows):
    """A worksheet function's table by column label."""
    return {unnumbered(column[0]): list(column[1:]) for column in zip(*rows, strict=True)}


def lines(rows):
    """A worksheet function's summary by line label."""
    return {unnumbered(row[0]): row[1] for row in rows[1:]}


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def priced(path, *options):
    result = run("price", path, "--json", *options)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def refusal(*arguments):
    """The one line that a command prints for bad input."""
    result = run(*arguments)
    assert result.exit_code == 1
    assert result.stdout == ""
    assert result.stderr.count("\n") == 1
    return result.stderr


def page_texts(pdf):
    return [page.extract_text() for page in PdfReader(pdf).pages]
