"""A user's workbook: what is typed in it, and the inputs that its data sheets work out from that."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from copy import copy
from itertools import chain
from pathlib import Path
from typing import Any, Self

from xlpricing.errors import InputError
from xlpricing.filing.data_sheet import DataSheet
from xlpricing.inputs.cells import Cells
from xlpricing.jobs.first_release import with_first_release
from xlpricing.jobs.typed_over import chosen_methods, typed_over
from xlpricing.jobs.worked_inputs import WorkedInputs
from xlpricing.methods.method import Method
from xlpricing.methods.registry import (
    DATA_SHEETS,
    LEADING_FORMS,
    TABLES,
    filed_beside,
    method_of,
    model_of,
    supporting_methods,
)
from xlpricing.policy.assumptions import ALWAYS_READ, Assumptions
from xlpricing.policy.cautions import Query
from xlpricing.policy.coverages import inherited
from xlpricing.policy.notes import Note, unused_note
from xlpricing.policy.patterns import have_same_shares
from xlpricing.policy.surplus import counted_twice
from xlpricing.sheets.reading.book import Book
from xlpricing.sheets.reading.inputs import BookInputs
from xlpricing.sheets.reading.links import TYPED_PATTERNS


class OpenBook(BookInputs, WorkedInputs):
    """A workbook's inputs, with its data sheets run. Its assumptions always name their model."""

    def __init__(self, path: Path | Book, model: str | None = None, also: Sequence[str] = ()) -> None:
        super().__init__(path if isinstance(path, Book) else Book(path))
        self.typed = self.assumptions
        self.entries["model"] = model or model_of(self.typed, self.book.has_table)
        self.overridden: dict[str, str] = {}
        """The source of each input that no longer comes from where the workbook says."""
        self._also = also
        self._typed_over: dict[str, Query] = {}
        with self.naming_cells():
            self._chosen = chosen_methods(self) if self.front else []
            self._work_out()
            self._typed_over = typed_over(self, self.typed, self.worked_out) | self._patterns_typed_over()
        self.overridden = dict.fromkeys(self._typed_over, "")
        self.queries = self._with_typed_over(self.queries)
        # A figure that agrees with its data sheet follows that sheet from here on. A triangle's basis stays as it is.
        following = {*chain(*self.supplied.values())} - {"loss_pattern_basis"}
        if self.front and "supporting_models" not in self._typed_over:
            following.add("supporting_models")
        self.entries = {name: value for name, value in self.entries.items() if name not in following}
        if basis := self.assumptions.loss_pattern_basis:
            self.entries["loss_pattern_basis"] = basis

    @property
    def method(self) -> Method:
        return method_of(self.assumptions)

    @property
    def sheet_inputs(self) -> set[str]:
        """With those that would bring a sheet into use."""
        kinds = DATA_SHEETS.values() if self.front else self._sheets
        selected = chain(*(kind.selects for kind in self._sheets))
        return {*selected, *(name for kind in kinds for name in (*kind.reads, *kind.supplies))}

    @property
    def filed_sheets(self) -> dict[DataSheet, list[str]]:
        """The data sheets that a filing shows, with the inputs that follow each."""
        return {sheet: names for sheet, names in self.supplied.items() if sheet not in self.unfiled}

    def varied(self, changes: Mapping[str, Any], source: str = "", typed_in: Cells | None = None) -> Self:
        """An error about one of the changes names its place among the cells that they are `typed_in`."""
        other = copy(self)
        other.changes = {**self.changes, **changes}
        other.overridden = self.overridden | {name: "" if name in ALWAYS_READ else source for name in changes}
        other.tables = {typed_in.name: typed_in, **self.tables} if typed_in else self.tables
        with other.naming_cells() if typed_in else nullcontext():
            other._work_out()
        return other

    def further_coverage(self, book: Book, own: Mapping[str, Any], tables: Sequence[Cells]) -> Self:
        """A rate filing's front sheets, with another coverage's own assumptions and tables typed in."""
        other = self.with_tables(*tables)
        first_only = set(filter(book.has_own, TABLES)) - {table.name for table in tables}
        other.tables = {name: cells for name, cells in other.tables.items() if name not in first_only}
        replaced = first_only | {table.name for table in tables}
        other.book, other.entries, other.changes = book, inherited(self.entries), dict(own)
        other.typed = Assumptions(**inherited(vars(self.typed)) | dict(own))
        other.tables = {table.name: table for table in tables} | other.tables
        other._sheets = {kind: sheet for kind, sheet in self._sheets.items() if replaced.isdisjoint(kind.tables)}
        other._typed_over = inherited({name: each for name, each in self._typed_over.items() if name != "patterns"})
        other.overridden = dict.fromkeys(other._typed_over, "")
        with other.naming_cells():
            other._work_out()
        return other

    def _work_out(self) -> None:
        typed = {**self.entries, **self.changes}
        self._patterns = typed.pop("patterns", None) or self._patterns
        known = self.run_first_sheets(typed, lambda kind: kind.applies(self.book, ()))
        listed, linked = self._methods_beside(known)
        self.assumptions = Assumptions(**known | {"supporting_models": listed or None})
        if self.front and self.assumptions.model in LEADING_FORMS:
            self.assumptions.require("ultimate_loss")
        beside = [each.name for each in (*supporting_methods(self.assumptions), *linked)]
        self.run_sheets(typed, lambda kind: kind.applies(self.book, beside))
        if self.front:
            self.worked_out["supporting_models"] = _titles(linked)
        if self.front and not self.assumptions.surplus_held:
            self.queries.append(counted_twice(self.assumptions))
        self.queries = with_first_release(self, typed, is_varied=bool(self.changes))
        self.queries = self._with_typed_over(self.queries)

    def _methods_beside(self, typed: Mapping[str, Any]) -> tuple[str, list[Method]]:
        """The supporting methods, as a list in words; and those that supply a link, whether or not they are filed."""
        listed = [typed.get("supporting_models")]
        linked = supporting_methods(self.typed) if self.book.is_filing else []
        if self.front:
            # A row's methods take the place of those chosen. The forms that the other inputs call for still follow.
            is_in_row = "supporting_models" in self.changes
            linked = filed_beside([] if is_in_row else self._chosen, self.front.areas, typed)
            if is_in_row or "supporting_models" not in typed:
                listed.append(_titles(linked))
        return ", ".join(filter(None, (*listed, *self._also))), linked

    def _with_typed_over(self, queries: list[Query]) -> list[Query]:
        standing = {name: query for name, query in self._typed_over.items() if name not in self.changes}
        return [*standing.values(), *(query for query in queries if query.input not in standing)]

    def _patterns_typed_over(self) -> dict[str, Query]:
        if not self.front or self.front.has_pattern_link:
            return {}
        other = self.with_tables()
        other.tables["patterns"], other._sheets = self.book.table(TYPED_PATTERNS), {}
        with suppress(InputError):
            other._work_out()
            if have_same_shares(other.patterns(), self.patterns()):
                return {}
        text = "The Patterns sheet is typed over, so sheet 2 is not priced. Restore its formula, and type on sheet 2."
        return {"patterns": Query("patterns", True, text)}

    def notes(self, methods: Sequence[Method]) -> list[Note]:
        """What each sheet supplies, and the sheets that are filled in but not used."""
        notes = [Note(f"{', '.join(names)}: taken from {each.title}.") for each, names in self.supplied.items()]
        used = set(chain(*(each.tables for each in methods), *(each.tables for each in self.supplied)))
        unused = [f"the {name} table" for name in TABLES if name not in used and self.book.has_figures(name)]
        return notes + unused_note("This pricing", unused)


def _titles(methods: Sequence[Method]) -> str:
    return ", ".join(method.title for method in methods)
