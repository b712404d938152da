"""The two shapes of exhibit: a table of numbered columns, and a summary of numbered lines."""

import datetime
import math
import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TypeAlias

import numpy as np

from xlpricing.finance.series import Series
from xlpricing.policy.cautions import Caution
from xlpricing.policy.dates import EXCEL_DAY_ZERO
from xlpricing.policy.notes import Note, Reader, worded

Cell: TypeAlias = float | str
Rows: TypeAlias = list[list[Cell]]
NOTE_WIDTH = 80
"""A spilled cell does not grow to fit its text, so a note takes several rows."""
LARGE = 1e5
"""A filing with an amount this large shows no cents."""
HALF_UP = 1 + 1e-12
"""A half rounds away from zero, as in Excel, whichever side of it the arithmetic left a figure."""


class Style(Enum):
    """How a value is shown: its Excel number format, and the Python format that matches."""

    MONEY = ("#,##0.00", ",.2f")
    DOLLARS = ("#,##0", ",.0f")
    DATE = ("m/d/yyyy", "date")
    PERCENT = ("0.00%", ".2%")
    FINE_PERCENT = ("0.000%", ".3%")
    TIME = ("0.000", ".3f")
    FACTOR = ("0.0000", ".4f")
    PRECISE = ("0.000000", ".6f")
    YEARS = ("0.00", ".2f")
    PER_THOUSAND = YEARS
    POINTS = ("+0.00;-0.00;0.00", "+.2f")
    """A change in a percentage."""
    ANY = ("[>=100]#,##0.00;0.00000", ",.5f")
    """For a column that mixes amounts and rates."""
    MIXED = ("[>=1000]#,##0;0.000", ".3f")
    """For a column that mixes amounts and numbers of percents."""
    WHOLE = ("0", ".0f")
    TEXT = ("General", "")

    @property
    def excel(self) -> str:
        return self.value[0]

    def show(self, value: Cell) -> str:
        if isinstance(value, str):
            return value
        if self is Style.DATE:
            day = EXCEL_DAY_ZERO + datetime.timedelta(days=value)
            return f"{day.month}/{day.day}/{day.year}"
        if self is Style.MIXED and value >= 1000:
            return Style.DOLLARS.show(value)
        spec = (Style.MONEY if value >= 100 and self is Style.ANY else self).value[1]
        value = value * HALF_UP if abs(value) < 1e4 else value
        if self is Style.POINTS:
            return format(value, f"+z{spec[1:]}").replace("+0.00", "0.00")
        return format(value, f"z{spec}")


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    values: Series
    """NaN where the item does not apply, such as a year-end figure on another date."""
    style: Style = Style.MONEY

    def cells(self) -> list[Cell]:
        if self.style is Style.TEXT:
            return list(self.values)
        return [value if value == value else "" for value in (self.values + 0.0).tolist()]


@dataclass(frozen=True)
class Line:
    key: str
    label: str
    value: Cell | None
    style: Style = Style.MONEY


@dataclass(frozen=True)
class Table:
    title: str
    axis: Sequence[Column] = ()
    """The columns that say which row this is. They are not numbered."""
    columns: Sequence[Column] = ()
    notes: Sequence[str] = ()
    tab: str = ""
    """A word or two for its sheet, if the title is long."""
    source: str = ""
    """Of its data, in the filer's words."""
    totalled: Sequence[str] = ()
    """The keys of the columns whose totals a filing shows."""
    skips_zeros: bool = False
    """A PDF leaves out each row that shows only zeros."""
    printed_rows: int | None = None
    """A PDF stops after this many."""
    unprinted: str = ""
    """The PDF's note on any rows that it leaves out for that reason."""
    stays_with_last: bool = False
    """A PDF prints it on the same page as the table before it."""

    @property
    def headers(self) -> list[str]:
        numbered = [f"({number}) {column.label}" for number, column in enumerate(self.columns, 1)]
        return [column.label for column in self.axis] + numbered

    def positions(self, *keys: str) -> dict[str, int]:
        """The labels of some columns, each with its place in the rows."""
        places = {column.key: (column.label, place) for place, column in enumerate((*self.axis, *self.columns))}
        return dict(places[key] for key in keys)

    def rows(self) -> Rows:
        body = zip(*(column.cells() for column in (*self.axis, *self.columns)), strict=True)
        return [list(self.headers), *map(list, body)]


@dataclass(frozen=True)
class Summary:
    title: str
    lines: Sequence[Line]
    remarks: Sequence[Note] = ()
    extras: Mapping[str, object] = field(default_factory=dict)
    """Results for programs, which the notes give in words."""
    cautions: Sequence[Caution] = ()
    tab: str = ""

    @property
    def notes(self) -> list[str]:
        """The remarks, in words."""
        return worded(self.remarks)

    @property
    def filed_remarks(self) -> list[Note]:
        """The remarks that a filing prints. The others go to the export's messages."""
        return [note for note in self.remarks if note.reader is Reader.REGULATOR]

    def rows(self) -> Rows:
        lines: Rows = [[f"({n}) {line.label}", as_cell(line.value)] for n, line in enumerate(self.lines, 1)]
        notes: Rows = [[part, ""] for note in self.notes for part in textwrap.wrap(f"Note: {note}", NOTE_WIDTH)]
        return [["Item", "Value"], *lines, *notes]


Exhibit: TypeAlias = Table | Summary


def sheet_name(start: str, exhibit: Exhibit) -> str:
    """Excel allows 31 characters."""
    words = exhibit.tab or re.split("[:,]", exhibit.title)[0]
    return re.sub(r" (and|of|the|by|on|for|over)$", "", textwrap.shorten(f"{start} {words}", 31, placeholder=""))


def is_figure(shown: str) -> bool:
    """As against a blank or a zero."""
    return bool(shown.strip("0.,%"))


def last_figure(columns: Iterable[Column]) -> int:
    """How many rows there are, down to the last that shows anything but zeros."""
    last = 0
    for column in columns:
        cells = column.cells()
        last = next((row for row in range(len(cells), last, -1) if is_figure(column.style.show(cells[row - 1]))), last)
    return last


def amount_style(amounts: Series) -> Style:
    """No cents, where no amount has any."""
    return Style.MONEY if (np.nan_to_num(amounts) % 1).any() else Style.DOLLARS


def as_cell(value: Cell | None) -> Cell:
    """Empty text for a value that does not apply: Excel would show None as 0."""
    if isinstance(value, str):
        return value
    return "" if value is None or math.isnan(value) else float(value) + 0.0
