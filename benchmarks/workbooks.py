"""Pricing a workbook that also holds a great deal of other data."""

import re
import tempfile
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import xlsxwriter

from benchmarks.commands import python
from benchmarks.timing import Result, medians, shown
from tests.support.books import appendix_b_cells

CLAIMS = 200_000


def write(path: Path, claims: int, *, claims_first: bool = False, one_sheet: bool = False) -> Path:
    """Appendix B beside a listing of claims, each with two texts of its own among the shared strings."""
    assumptions, patterns, factors = appendix_b_cells()
    tables = {"Assumptions": list(assumptions.items()), "Patterns": patterns, "IRS factors": factors}
    listing = [(f"CL-{n:07}", f"Claimant {n}", 2000 + n % 25, n * 1.37, n * 0.61, n % 50) for n in range(claims)]
    if one_sheet:
        tables["Claims"] = [*listing, (), *tables.pop("Patterns")]
    else:
        tables = {"Claims": listing} | tables if claims_first else tables | {"Claims": listing}
    with xlsxwriter.Workbook(path) as book:
        for title, rows in tables.items():
            sheet = book.add_worksheet(title)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
        if one_sheet:
            book.define_name("patterns", f"=Claims!$A${claims + 2}:$H${claims + 1 + len(patterns)}")
    return path


def without_sizes(source: Path, path: Path) -> Path:
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, re.sub(rb"<dimension [^>]*>", b"", old.read(name)))
    return path


def unrelated_data() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as folder:
        first = write(Path(folder, "first.xlsx"), CLAIMS, claims_first=True)
        books = {
            "on the last sheet": write(Path(folder, "last.xlsx"), CLAIMS),
            "on the first sheet": first,
            "on a first sheet of unstated size": without_sizes(first, Path(folder, "unsized.xlsx")),
            "above the named patterns": write(Path(folder, "shared.xlsx"), CLAIMS, one_sheet=True),
        }
        paths = write(Path(folder, "plain.xlsx"), 0), *books.values()
        runs = [partial(python, "-m", "xlpricing", "price", path, "--json") for path in paths]
        assert len({run() for run in runs}) == 1
        plain, *others = medians(*runs)
    for where, taken in zip(books, others, strict=True):
        work, times = f"Pricing with {CLAIMS:,} other rows {where}", f"{shown(taken)} against {shown(plain)}"
        yield Result(work, times, f"{taken / plain:.2f} x", "under 2 x", taken < 2 * plain)


MEASURES = (unrelated_data,)
