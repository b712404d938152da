"""A line-by-line exhibit, written once: each line is a `Term`, and later lines refer to it by its number."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.checks import holds
from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.exhibits.part import Part, Shown
from xlpricing.exhibits.terms import Term, cell
from xlpricing.inputs.given import NO_LEAD, Lead
from xlpricing.policy.assumptions import DECLARATIONS, Assumptions
from xlpricing.policy.declaration import Kind
from xlpricing.policy.notes import Note

STYLES = {
    Kind.MONEY: Style.MONEY,
    Kind.RATE: Style.PERCENT,
    Kind.NUMBER: Style.YEARS,
    Kind.FACTOR: Style.FACTOR,
    Kind.WHOLE: Style.WHOLE,
}


FILED = "filed."
"""In a supporting method's formulas, this starts a key that is the filed method's."""


class Form:
    """Its assumptions may be columns of scenarios, if only its results are wanted."""

    def __init__(self, assumptions: Assumptions, lead: Lead = NO_LEAD) -> None:
        self.assumptions, self.lead = assumptions, lead
        self.costs = assumptions.costs.through(self.given)
        self.lines: dict[str, Line] = {}
        self.tables: dict[str, tuple[str, list[Column]]] = {}
        """By title, the axis and the columns, of which the first is the age."""
        self.notes: list[Note] = []
        self.used: set[str] = set()
        self.part = Part()

    def line(self, key: str, label: str, term: Term, style: Style = Style.PERCENT) -> Term:
        if key not in self.lines:
            self.lines[key] = Line(key, label, term.value if np.ndim(term.value) else float(term.value), style)
            self.part.define({key: (term.formula, term.words)})
        return Term(term.value, f"{{{key}}}")

    def given(self, name: str, style: Style | None = None, *, is_result: bool = False) -> Term:
        """An assumption, on a line of its own where it is first needed. A result's key is its plain name."""
        declared = DECLARATIONS[name]
        self.used.add(name)
        if name == "profit_provision" and self.lead.provision is not None:
            term = cell(f"{FILED}profit_provision", self.lead.provision)
        else:
            term = Term(self.assumptions.require(name), f"{{input.{name}}}", " ")
        return self.line(name if is_result else f"given_{name}", declared.label, term, style or STYLES[declared.kind])

    def has(self, name: str) -> bool:
        """Whether an assumption is given. That decides which lines there are, so a check holds the filing to it."""
        is_given, declared = bool(self.assumptions.given(name)), DECLARATIONS[name]
        is_set = f"ISNUMBER({{input.{name}}})" if declared.default is None else f"{{input.{name}}}<>{declared.default}"
        label = f"{declared.label} is {'given' if is_given else 'left out'}, as filed"
        self.part.checks.append(holds(label, is_set if is_given else f"NOT({is_set})"))
        return is_given

    def either(self, name: str, otherwise: Callable[[], Term]) -> Term:
        """An assumption, or what a blank stands for."""
        if self.assumptions.given(name):
            self.has(name)
            return self.given(name)
        term, declared = otherwise(), DECLARATIONS[name]
        formula = f"IF(ISNUMBER({{input.{name}}}),{{input.{name}}},{term.formula})"
        return self.line(f"usual_{name}", declared.label, Term(term.value, formula, term.words), STYLES[declared.kind])

    def positive(self, line: Term, cure: str, field: str | None = None) -> Term:
        """A line that a later one divides by."""
        shown = self.lines[line.formula[1:-1]]
        if not np.all(line.value > 1e-12):
            number, value = [*self.lines].index(shown.key) + 1, shown.style.show(float(np.min(line.value)))
            raise InputError(f"Line ({number}), {shown.label}, is {value}, and must be above 0. {cure}", field=field)
        self.part.checks.append(holds(f"{shown.label} is above 0", f"{line.formula}>0"))
        return line

    def table(self, axis: str, title: str) -> Callable[..., Term]:
        """Gives the function that adds a column to it."""
        columns = self.tables.setdefault(title, (axis, []))[1]

        def column(key: str, label: str, term: Term, style: Style = Style.MONEY) -> Term:
            columns.append(Column(key, label, np.asarray(term.value, dtype=float), style))
            self.part.define({key: (term.formula, term.words)})
            return Term(term.value, f"{{{key}}}")

        return column

    def working(self, axis: str, key: str, label: str, term: Term) -> Term:
        self.part.column(axis, key, label, term.value, (term.formula, term.words))
        return Term(term.value, f"{{{key}}}")

    def filed(self, summary: Summary) -> Part:
        tables = (
            Shown(Table(title, columns[:1], columns[1:]), axis, columns[0].key, is_detail=True)
            for title, (axis, columns) in self.tables.items()
        )
        return replace(self.part, exhibits=[Shown(summary), *tables])
