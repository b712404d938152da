"""A CSV file's bytes to cells, however it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from xlpricing.errors import InputError
from xlpricing.inputs.cells import MAX_CELLS, MAX_ROWS, Cells, Origin
from xlpricing.inputs.tables import SEARCH_DEPTH
from xlpricing.inputs.values import Regional, tidy

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SEPARATORS = ",;\t|"
FIGURE = re.compile(r"[-+($ ]*([\d., ']*[.,][\d., ]*)(?:[eE][-+]?\d+)?[ %)-]*")
EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
"""One mark with three digits after it may set off thousands or decimals."""
COMMA_DECIMAL = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+),\d+|[1-9]\d{0,2}(?:\.\d{3}){2,}")
TO_POINT = str.maketrans(",", ".", ".'")
Spot: TypeAlias = tuple[list[str], int]
"""A row, and a position in it."""


class Dialect(NamedTuple):
    separator: str = ","
    decimal_comma: bool = False


def read_delimited(name: str, content: bytes, find: Callable[[object], str | None]) -> tuple[Cells, Dialect]:
    """`find` knows the table's headings. The separator is the one that sets most of them apart."""
    text = _decoded(name, content)
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS + SEARCH_DEPTH:
        raise InputError(f"{name} has over {MAX_ROWS:,} rows. Split it into several files.")
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        top = re.split(r"\r\n?|\n", text[:200_000], maxsplit=SEARCH_DEPTH)[:SEARCH_DEPTH]
        separator = max(SEPARATORS, key=lambda mark: sum(bool(find(cell)) for line in top for cell in line.split(mark)))
    if text.count(separator) > MAX_CELLS:
        raise InputError(f"{name} has over {MAX_CELLS:,} cells. Split it into several files.")
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        rows = list(reader)
    except (csv.Error, TypeError, ValueError):
        raise InputError(
            f"{name} has a stray or unclosed quotation mark at or before line {reader.line_num}. Mend it, or save the "
            "table again as CSV."
        ) from None
    decimal_comma = _mark_regional_numbers(rows, separator)
    return Cells.of(name, rows, Origin(name)), Dialect(separator, decimal_comma)


def _decoded(name: str, content: bytes) -> str:
    encoding = next((encoding for mark, encoding in MARKS if content.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in content[:200]:
        encoding = "utf-16-le" if content[1:200:2].count(0) > content[:200:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # Excel's plain CSV is in the Windows code page. Labels and figures read the same in every such page.
        text = content.decode("cp1252", errors="replace") if encoding == "utf-8-sig" else "\0"
    if "\0" in text:
        raise InputError(f"{name} is damaged, or is not a CSV file. Save the table again as CSV or .xlsx.")
    return text.rstrip("\x1a")


def _marked_figures(rows: list[list[str]]) -> tuple[list[Spot], list[Spot], bool]:
    """The figures with a decimal comma, those whose mark is unclear, and whether any has a decimal point."""
    commas, unclear, has_points = [], [], False
    for row in rows:
        for index, text in enumerate(row):
            if ("," in text or "." in text) and (figure := FIGURE.fullmatch(text if text.isascii() else tidy(text))):
                digits = figure[1].strip()
                if EITHER.fullmatch(digits):
                    unclear.append((row, index))
                elif COMMA_DECIMAL.fullmatch(digits):
                    commas.append((row, index))
                else:
                    has_points = has_points or any(map(str.isdigit, digits))
    return commas, unclear, has_points


def _mark_regional_numbers(rows: list[list[str]], separator: str) -> bool:
    """Say whether the file uses decimal commas. Its plain cases decide how to read one such as 1,234 or 1.234."""
    commas, unclear, has_points = _marked_figures(rows)
    decimal_comma = bool(commas) and not has_points
    if separator == "," and not decimal_comma:
        return False
    for row, index in commas + unclear * decimal_comma:
        row[index] = Regional(row[index], tidy(row[index]).translate(TO_POINT))
    if bool(commas) == has_points and (commas or separator == ";"):
        for row, index in unclear:
            row[index] = Regional(row[index], None)
    return decimal_comma
