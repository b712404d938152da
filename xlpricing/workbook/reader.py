"""The saved cell values of a user's workbook, read with openpyxl."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries

from xlpricing.errors import InputError
from xlpricing.inputs.cells import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Cells, Origin
from xlpricing.inputs.values import UNSAVED_FORMULA, is_blank
from xlpricing.vocabulary import squash
from xlpricing.workbook.format import FILING_NAME, FORMAT_NAME, FORMAT_VERSION
from xlpricing.workbook.package import last_filled_row, open_package, read_bytes, was_never_calculated


class Book:
    """A table is the range of that defined name or, failing that, the sheet of that name."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = read_bytes(path)
        with self._reading():
            self._package = open_package(path, content)
            self._values, self._formulas = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
                for values in (True, False)
            )
            scopes: list[Any] = [*self._values.worksheets, self._values]
            self._names = {name.lower(): entry for scope in scopes for name, entry in scope.defined_names.items()}
            self._zero_is_unsaved = FORMAT_NAME not in self._names and was_never_calculated(self._package)
        self._sheets: dict[str, Cells] = {}
        self._typed: dict[tuple[str, int, int], str] = {}
        version = self._names[FORMAT_NAME].value if FORMAT_NAME in self._names else "1"
        if not version.isdecimal() or int(version) > FORMAT_VERSION:
            raise InputError(f"{path} has format version {version}, from a later xlpricing. Upgrade to read it.")

    @property
    def sheet_names(self) -> list[str]:
        return [sheet.title for sheet in self._values.worksheets]

    def has_name(self, name: str) -> bool:
        return name in self._names

    @property
    def is_filing(self) -> bool:
        return FILING_NAME in self._names

    def formulas(self, name: str) -> list[str | None]:
        """For each filled cell of a table, row by row: its formula, or None if it holds a value."""
        cells = self.table(name)
        sheet, top, left = cells.origin or ("", 0, 0)
        filled = (
            (top + r, left + c) for r, row in enumerate(cells.rows) for c, value in enumerate(row) if value is not None
        )
        return [self._typed.get((sheet, *cell)) for cell in filled]

    def has_table(self, name: str) -> bool:
        return name in self._names or squash(name) in map(squash, self.sheet_names)

    def table(self, name: str, *, required: bool = False) -> Cells:
        """A table by its name, such as `irs_factors`; blank if it is optional and absent."""
        if name in self._names:
            return self._named_range(name)
        for title in self.sheet_names:
            if squash(title) == squash(name):
                return Cells(name, self.sheet(title).rows, Origin(title))
        if required:
            raise InputError(
                f"{self.path} has no sheet named {name.capitalize()}, and no range named {name}. "
                f"Its sheets are: {', '.join(self.sheet_names)}. Add or rename one."
            )
        return Cells(name)

    def sheet(self, title: str) -> Cells:
        if title not in self._sheets:
            with self._reading():
                self._sheets[title] = Cells.of(title, self._rows(title), Origin(title))
        return self._sheets[title]

    def _named_range(self, name: str) -> Cells:
        try:
            ((title, address),) = self._names[name].destinations
            left, top, right, bottom = range_boundaries(address)
            title = self._values[title.replace("''", "'")].title
        except (ValueError, KeyError, AttributeError, IndexError, TypeError):
            raise InputError(
                f"The name {name} in {self.path} refers to {self._names[name].value}. "
                "In Excel's Name Manager, point it at one block of cells."
            ) from None
        top, left = (top or 1) - 1, (left or 1) - 1
        rows = self.sheet(title).rows
        cells = Cells(name, [row[left:right] for row in rows[top:bottom]], Origin(title, top, left))
        below = rows[bottom][left:right] if bottom and top + 1 < bottom < len(rows) else []
        if sum(not is_blank(value) for value in below) > 1 and squash(str(below[0])) != "total":
            raise cells.error(
                f"this row is just below the range named {name}, so it would be left out. "
                "Extend the name over it, or leave a blank row between.",
                len(cells.rows),
            )
        return cells

    def _rows(self, title: str) -> list[list[Any]]:
        sheets: list[Any] = [self._values[title], self._formulas[title]]
        last_row = last_filled_row(self._package.read(sheets[0]._worksheet_path))
        if last_row == 0:
            return []
        if last_row and last_row > MAX_ROWS:
            raise InputError(f"{title} has an entry in row {last_row:,}. Clear everything below row {MAX_ROWS:,}.")
        for sheet in sheets:
            sheet.reset_dimensions()
        rows: list[list[Any]] = []
        width = 0
        for saved, typed in zip(*(sheet.iter_rows(max_row=last_row) for sheet in sheets), strict=True):
            row = [self._value(*pair) for pair in zip(saved, typed, strict=True)]
            self._typed |= {
                (title, len(rows), at): str(cell.value) for at, cell in enumerate(typed) if cell.data_type == "f"
            }
            while row and row[-1] is None:
                row.pop()
            rows.append(row)
            width = max(width, len(row))
            if width > MAX_COLUMNS or width * len(rows) > MAX_CELLS:
                raise InputError(
                    f"{title} is over {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. Clear what is not input."
                )
        return rows

    def _value(self, saved: Any, typed: Any) -> Any:
        if typed.data_type == "f":
            missing = saved.value is None and saved.data_type != "str"
            if missing or (self._zero_is_unsaved and saved.value == 0):
                return UNSAVED_FORMULA
        return float(saved.value) if type(saved.value) is int else saved.value

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """openpyxl warns about features that it would drop on saving, and fails in many ways on a damaged file."""
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception as error:
            raise InputError(
                f"{self.path} is damaged or is not an Excel workbook. Open it in Excel and save it again as .xlsx."
            ) from error
