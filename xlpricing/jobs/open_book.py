"""A user's workbook, with the inputs that its other sheets supply."""

from collections.abc import Collection, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Self

from xlpricing.errors import InputError
from xlpricing.filing.derivation import Derivation
from xlpricing.inputs.cells import Cells, located, naming_cells
from xlpricing.methods.method import Method
from xlpricing.methods.registry import DERIVATIONS, TABLES, method_of, model_of, supporting_methods
from xlpricing.policy.assumptions import ALWAYS_READ, DECLARATIONS, changed, is_same
from xlpricing.policy.cautions import Query
from xlpricing.policy.notes import Note, unused_note
from xlpricing.sheets.reading.inputs import BookInputs


class OpenBook(BookInputs):
    """Its assumptions name their model."""

    def __init__(self, path: Path, model: str | None = None, also: Sequence[str] = ()) -> None:
        super().__init__(path)
        self.typed = self.assumptions
        self.assumptions = changed(self.typed, model=model or model_of(self.typed, self.book.has_table))
        if also:
            listed = filter(None, (self.typed.supporting_models, *also))
            self.assumptions = changed(self.assumptions, supporting_models=", ".join(listed))
        self.derived: dict[Derivation, list[str]] = {}
        """Each with the inputs that it supplies."""
        self.queries: list[Query] = []
        self.overridden: Mapping[str, str] = {}
        """The source of each input that was varied."""
        self._read: dict[type[Derivation], Derivation] = {}
        with self.naming_cells():
            for kind in DERIVATIONS:
                self._derive(kind, self.entries.keys())

    @property
    def method(self) -> Method:
        return method_of(self.assumptions)

    @property
    def supplying(self) -> dict[Derivation, list[str]]:
        return {each: names for each, names in self.derived.items() if names}

    def _derive(self, kind: type[Derivation], entered: Collection[str]) -> None:
        """An input that is `entered` follows only if it has the derived value already."""
        given = self.assumptions
        reads = {"patterns", *chain(*(method.reads for method in (self.method, *supporting_methods(given))))}
        wanted = [name for name in kind.supplies if name in reads]
        if set(wanted) <= {"patterns"} or not kind.applies(self.book, given):
            return
        try:
            derivation = self._read[kind] = self._read.get(kind) or kind(self)
            values = derivation.values(given)
        except InputError as reason:
            if wanted[0] == kind.supplies[0] and kind.is_needed(self):
                raise
            reason = located(reason, tuple(self.tables.values()))
            for table in kind.tables:
                self.tables.pop(table, None)
            text = f"{kind.title[0].upper()}{kind.title[1:]} cannot be read, so it is not used. {reason}"
            self.queries.append(Query((*kind.tables, *wanted)[0], True, text))
            return
        if "patterns" in values and "patterns" in entered:
            return
        held = {name: getattr(given, name) for name in entered if name in DECLARATIONS}
        follows = [
            name for name in wanted if name in values and (name not in held or is_same(held[name], values[name]))
        ]
        self.queries += [query for query in derivation.queries(given) if query.input in reads]
        self.derived[derivation] = follows
        supplied = self.changed(**{name: values[name] for name in follows})
        self.assumptions, self._patterns = supplied.assumptions, supplied._patterns

    def varied(self, changes: Mapping[str, Any], source: str, typed_in: Cells) -> Self:
        """The workbook with other values typed in, and with what follows from them worked out again.

        An error about one of them names its place among the cells that they are `typed_in`.
        """
        following = {name: DECLARATIONS[name].default for name in chain(*self.derived.values()) if name in DECLARATIONS}
        following.pop("loss_pattern_basis", None)
        with naming_cells(typed_in):
            other = self.changed(**following | dict(changes))
        other.derived, other.queries, other.tables = {}, [], {typed_in.name: typed_in, **self.tables}
        other.overridden = {name: "" if name in ALWAYS_READ else source for name in changes}
        with other.naming_cells():
            for kind in DERIVATIONS:
                other._derive(kind, self.entries.keys() - following.keys() | changes.keys())
        return other

    def following(self, changes: Mapping[str, Any]) -> dict[str, Any]:
        """The changes, and the derived assumptions that move with them. It is quicker than `varied`.

        A change that only a derivation reads has done its work, and is left out.
        """
        moved, spent = dict(changes), set[str]()
        for derivation, names in self.derived.items():
            if names and (read := moved.keys() & derivation.reads):
                values = derivation.values(changed(self.assumptions, **{name: moved[name] for name in read}))
                moved, spent = {name: values[name] for name in names} | moved, spent | read
        if spent and "model" not in changes:
            return {
                name: value for name, value in moved.items() if name not in spent - {*ALWAYS_READ, *self.method.reads}
            }
        return moved

    def notes(self, methods: Sequence[Method]) -> list[Note]:
        """What each sheet supplies, and the sheets that are filled in but not used."""
        supplying = self.supplying
        notes = [Note(f"{', '.join(names)}: taken from {each.title}.") for each, names in supplying.items()]
        used = set(chain(*(each.tables for each in methods), *(each.tables for each in supplying)))
        return notes + unused_note(
            "This pricing", [f"the {name} table" for name in TABLES if name not in used and self.book.has_figures(name)]
        )
