"""Formulas in keys, turned into formulas in cell addresses."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from xlpricing.exhibits.part import REFERENCE


class Place(NamedTuple):
    """A column's first cell, from 0, and its length; or one cell, with no length."""

    sheet: str
    column: int
    top: int
    length: int | None = None


class Addresses(NamedTuple):
    places: dict[str, Place]
    names: dict[str, str]
    """By key: a defined name to use in place of the address."""

    def seen_from(self, page: dict[str, Place]) -> "Addresses":
        """A page's formulas use its own copy of any item that it repeats."""
        return Addresses(self.places | page, self.names)

    def formula(self, text: str, sheet: str, row: int = 0) -> str:
        return self.formulas(text, sheet, range(row, row + 1))[0]

    def formulas(self, text: str, sheet: str, rows: range) -> list[str]:
        """The formula on a sheet for some rows of a column, counted from 0."""
        numbers: list[Sequence[int]] = []

        def address(found: re.Match[str]) -> str:
            key, how = found.groups()
            if key in self.names:
                return self.names[key]
            place = self.places[key]
            prefix = "" if place.sheet == sheet else f"{quote_sheetname(place.sheet)}!"
            letters, first = xl_col_to_name(place.column), place.top + 1
            if place.length is None or how == ":first":
                return f"{prefix}${letters}${first}"
            last = place.top + place.length
            if how in (":all", ":last"):
                return prefix + f"${letters}${first}:" * (how == ":all") + f"${letters}${last}"
            if how and how.startswith(":at_"):
                numbers.append([first + int(row) for row in how.split("_")[1:]][rows.start : rows.stop])
            else:
                offset = first + {":prev": -1, ":before": -1, ":next": 1}.get(how, 0)
                numbers.append(range(offset + rows.start, offset + rows.stop))
            return prefix + f"{letters}${first - 1}:" * (how == ":before") + f"{letters}\0"

        pieces = re.sub(r"('[^']+'!)([A-Z]+\0):\1", r"\1\2:", REFERENCE.sub(address, f"={text}")).split("\0")
        template = "%d".join(piece.replace("%", "%%") for piece in pieces)
        return [template % each for each in zip(*numbers, strict=True)] if numbers else [template % ()] * len(rows)
