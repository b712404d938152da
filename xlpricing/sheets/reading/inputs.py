"""A workbook's inputs, each table read when a method first needs it."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.inputs.arguments import optional_number
from xlpricing.inputs.assumption_values import read_value
from xlpricing.inputs.assumptions import read_entries
from xlpricing.inputs.cells import Cells, Stretch, naming_cells
from xlpricing.inputs.given import Inputs
from xlpricing.inputs.headings import NO_HEADING, Heading
from xlpricing.policy.assumptions import DECLARATIONS, Assumptions
from xlpricing.sheets.reading.book import Book
from xlpricing.sheets.reading.links import (
    TYPED_PATTERNS,
    WORKED_OUT,
    FrontSheets,
    exhibit_links,
    first_coverage_links,
    without,
)

NEVER_BLANK = ("model", "policy_term", "periods_per_year")
"""On the front sheets, where a blank would not show the default that it stood for."""


class BookInputs(Inputs):
    def __init__(self, book: Book) -> None:
        self.book = book
        self.coverage_sources: dict[str, str] | None = None
        """On a rate filing's further coverage, the sources that its own sheet gives."""
        super().__init__(Assumptions(), Cells("typed"))
        with self.naming_cells():
            listed = book.table("assumptions", required=True)
            self.front = front = FrontSheets(book, listed) if FrontSheets.are_in(book) else None
            links = front.links.values() if front else exhibit_links(book, "assumptions")
            shared = first_coverage_links(book, listed)
            self.tables["assumptions"] = without(listed, [*links, *shared.values()])
            self.entries = read_entries(self.tables["assumptions"])
            if shared:
                first = BookInputs(book.of_coverage(1)).entries
                self.entries |= {name: first[name] for name in shared if name in first}
            if front:
                self._read_front_sheets(front)
            self.assumptions = Assumptions(**self.entries)

    def _read_front_sheets(self, front: FrontSheets) -> None:
        """An error about a linked input names the cell in which it is typed."""
        for name in front.links:
            if area := front.areas.get(name) or self.book.area(WORKED_OUT[name]):
                rows = range(area.bottom - area.top)
                self.tables["typed"].found[name] = self.book.cell(name, area), Stretch(0, rows)
            if name in front.areas and (value := self.on_front_sheet(name)) is not None:
                self.entries[name] = value
            elif name in NEVER_BLANK:
                raise InputError(f"{DECLARATIONS[name].label} is blank. Choose one from the list.", field=name)
        if front.has_pattern_link:
            self.tables["patterns"] = self.book.table(TYPED_PATTERNS)

    def on_front_sheet(self, name: str) -> Any:
        assert self.front
        unit = Heading(per_year=12) if name == "policy_term" else NO_HEADING
        return read_value(self.book.cell(name, self.front.areas[name]), 0, 0, name, unit)

    def table(self, name: str, *, required: bool = False) -> Cells:
        if name not in self.tables:
            cells = self.book.table(name, required=required)
            self.tables[name] = without(cells, exhibit_links(self.book, name)) if name == "patterns" else cells
        return self.tables[name]

    @contextmanager
    def naming_cells(self) -> Iterator[None]:
        """Covers the tables that are read inside the block too."""
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                yield
        except InputError:
            with naming_cells(*self.tables.values()):
                raise
        except ArithmeticError:
            raise InputError("There is no finite result for these inputs. Check their sizes and units.") from None

    def _factor_cells(self) -> Cells:
        """A filing links its factors to their derivation, until a reviewer types over one."""
        cells = self.table("irs_factors")
        if self.assumptions.accident_year is None or not (links := exhibit_links(self.book, "irs_factors")):
            return cells
        return Cells("irs_factors") if len(links) == (len(cells.rows) - 1) * (cells.width - 1) else cells

    def selected_premium(self) -> float | None:
        """A filing's follows its formula until one is typed. In a template, a selected provision takes its place."""
        book = self.book
        if not book.has_name("premium"):
            return None
        formula = book.formulas("premium").get((0, 0)) if book.is_filing else None
        is_set = self.assumptions.profit_provision is not None and (formula or not book.is_filing)
        follows = formula in ("=indicated_premium", f"=indicated_premium_{book.coverage}")
        return None if is_set or follows else optional_number(self.table("premium"))
