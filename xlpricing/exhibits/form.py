"""A line-by-line exhibit, written once: each line is a `Term`, and later lines refer to it by its number."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.checks import holds
from xlpricing.exhibits.layout import Column, Line, Style, Summary, Table
from xlpricing.exhibits.part import Part, Shown
from xlpricing.exhibits.terms import Term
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


class Form:
    def __init__(self, assumptions: Assumptions, links: Mapping[str, tuple[str, str]] | None = None) -> None:
        """`links` has the formula and the words of each assumption that comes from another exhibit."""
        self.assumptions, self._links = assumptions, links or {}
        self.lines: dict[str, Line] = {}
        self.tables: dict[str, tuple[str, list[Column]]] = {}
        """By title, the axis and the columns, of which the first is the age."""
        self.notes: list[Note] = []
        self.used: set[str] = set()
        self.part = Part()

    def line(self, key: str, label: str, term: Term, style: Style = Style.PERCENT) -> Term:
        if key not in self.lines:
            self.lines[key] = Line(key, label, float(term.value), style)
            self.part.define({key: (term.formula, term.words)})
        return Term(term.value, f"{{{key}}}")

    def given(self, name: str, style: Style | None = None, *, is_result: bool = False) -> Term:
        """An assumption, on a line of its own where it is first needed. A result's key is its plain name."""
        declared = DECLARATIONS[name]
        self.used.add(name)
        term = Term(self.assumptions.require(name), *self._links.get(name, (f"{{input.{name}}}", " ")))
        return self.line(name if is_result else f"given_{name}", declared.label, term, style or STYLES[declared.kind])

    def has(self, name: str) -> bool:
        """Whether an assumption is given. That decides which lines there are, so a check holds the filing to it."""
        is_given, declared = bool(self.assumptions.given(name)), DECLARATIONS[name]
        if name not in self._links:
            is_set = (
                f"ISNUMBER({{input.{name}}})" if declared.default is None else f"{{input.{name}}}<>{declared.default}"
            )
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
        if not line.value > 1e-12:
            number, value = [*self.lines].index(shown.key) + 1, shown.style.show(float(line.value))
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
