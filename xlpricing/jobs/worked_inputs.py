"""Running the data sheets, for a workbook and for a worksheet function alike."""

from collections.abc import Callable, Collection, Mapping
from itertools import chain
from typing import Any

from xlpricing.errors import InputError
from xlpricing.filing.data_sheet import DataSheet
from xlpricing.inputs.cells import Cells, located
from xlpricing.inputs.given import Inputs
from xlpricing.jobs.typed_over import in_row_query, typed_over_query
from xlpricing.methods.registry import DATA_SHEETS, method_of, supporting_methods
from xlpricing.policy.assumptions import Assumptions, is_same
from xlpricing.policy.cautions import Query


class WorkedInputs(Inputs):
    """Inputs of which some are worked out by data sheets."""

    def __init__(self, assumptions: Assumptions, *tables: Cells) -> None:
        super().__init__(assumptions, *tables)
        self.changes: Mapping[str, Any] = {}
        """What a scenario's row, or a further coverage's sheet, types in."""
        self._sheets: dict[type[DataSheet], DataSheet] = {}
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.supplied: dict[DataSheet, list[str]] = {}
        """Each data sheet that supplies any inputs, with their names."""
        self.worked_out: dict[str, Any] = {}
        """All that the sheets come to, whether or not it is priced."""
        self.unfiled: list[DataSheet] = []
        """Those whose exhibits would show a figure that is not priced."""
        self.queries = []

    def run_first_sheets(self, typed: Mapping[str, Any], applies: Callable[[type[DataSheet]], bool]) -> dict[str, Any]:
        """Forget any earlier run, and run the sheets that come before the choice of methods.

        Gives the `typed` inputs with those that the sheets supply, and without the selections that they took.
        """
        self._start_afresh()
        found = dict(typed)
        for kind in (kind for kind in DATA_SHEETS.values() if kind.comes_first and applies(kind)):
            self.assumptions = Assumptions(**found)
            self._run(kind, [*kind.supplies], found)
            found = {
                name: value for name, value in found.items() if name not in kind.selects or name not in self.changes
            }
            found |= {name: getattr(self.assumptions, name) for name in chain(*self.supplied.values())}
        return found

    def run_sheets(self, typed: Mapping[str, Any], applies: Callable[[type[DataSheet]], bool]) -> None:
        """Run each other sheet that applies and that a filed method draws on. A `typed` input keeps its value."""
        methods = method_of(self.assumptions), *supporting_methods(self.assumptions)
        reads = {"patterns", *chain(*(method.reads for method in methods))}
        for kind in DATA_SHEETS.values():
            wanted = [name for name in kind.supplies if name in reads]
            if set(wanted) - {"patterns"} and not kind.comes_first and applies(kind):
                self._run(kind, wanted, typed)

    def _run(self, kind: type[DataSheet], wanted: list[str], typed: Mapping[str, Any]) -> None:
        selections = {name: self.changes[name] for name in kind.selects if name in self.changes}
        try:
            if kind not in self._sheets:
                self._sheets[kind] = kind(self)
            sheet = self._sheets[kind].selecting(selections) if selections else self._sheets[kind]
            values = sheet.values(self.assumptions)
        except InputError as reason:
            if wanted[0] == kind.supplies[0] and kind.is_needed(self):
                raise
            self._pass_over(kind, (*kind.tables, *wanted)[0], reason)
            return
        if "patterns" not in values or "patterns" not in self.changes:
            self.worked_out |= values
            self.queries += [query for query in sheet.queries(self.assumptions, values) if query.input in wanted]
            self._take(sheet, {name: values[name] for name in wanted if name in values}, typed.keys() - selections)

    def _take(self, sheet: DataSheet, values: Mapping[str, Any], typed: Collection[str]) -> None:
        """An input that is typed follows the sheet only if it has the sheet's value already."""
        held = {name: getattr(self.assumptions, name) for name in values if name in typed}
        differing = [name for name in held if not is_same(held[name], values[name])]
        if sheet.is_linked and differing:
            self.unfiled.append(sheet)
            for name in differing:
                query = in_row_query if name in self.changes else typed_over_query
                self.queries.append(query(name, held[name], values[name], sheet.title))
        if follows := [name for name in values if name not in differing]:
            self.supplied[sheet] = follows
            supplied = self.changed(**{name: values[name] for name in follows})
            self.assumptions, self._patterns = supplied.assumptions, supplied._patterns

    def _pass_over(self, kind: type[DataSheet], name: str, reason: InputError) -> None:
        reason = located(reason, tuple(self.tables.values()))
        for table in kind.tables:
            self.tables.pop(table, None)
        text = f"{kind.title[0].upper()}{kind.title[1:]} cannot be read, so it is not used. {reason}"
        self.queries.append(Query(name, True, text))
