"""A filing's sheets: which one works out each line and column, and how their labels state the formulas."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpricing.exhibits.layout import Column, Exhibit, Line, Style, Summary, Table, sheet_name
from xlpricing.exhibits.part import REFERENCE, Formula, Part, Section
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.policy.assumptions import DECLARATIONS

SPOKEN = {":prev": "prior {}", ":next": "next {}", ":first": "first {}", ":last": "last {}", ":before": "earlier {}"}


@dataclass(frozen=True, eq=False)
class Page:
    ordinal: int
    exhibit: Exhibit
    is_working: bool = False
    is_detail: bool = False
    section: Section = Section.METHOD
    is_left_out: bool = False
    """Of a short PDF, so that the exhibits which are printed never cite it."""

    @property
    def heading(self) -> str:
        return f"{'Workings' if self.is_working else 'Exhibit'} {self.ordinal}"

    @cached_property
    def name(self) -> str:
        """The name of the sheet that holds this exhibit."""
        return sheet_name(f"{'W' if self.is_working else 'Ex '}{self.ordinal}", self.exhibit)

    @property
    def items(self) -> Sequence[Line | Column]:
        exhibit = self.exhibit
        return exhibit.lines if isinstance(exhibit, Summary) else [*exhibit.axis, *exhibit.columns]

    def number(self, position: int) -> int | None:
        """Axis columns have none."""
        number = position + 1 - (0 if isinstance(self.exhibit, Summary) else len(self.exhibit.axis))
        return number if number > 0 else None


class Home(NamedTuple):
    """Where an item is worked out. Any other page that shows it links there."""

    page: Page
    position: int


class Pages:
    def __init__(
        self, part: Part, first: int = 1, shared: Mapping[str, Home] | None = None, inputs: Sequence[str] = ()
    ) -> None:
        """The pages are numbered from `first`. `shared` has the items that another coverage's pages work out.

        The exhibits of `inputs` take the numbers between the pages that a short PDF prints and those it leaves out.
        """
        self.part = part
        self.formulas = dict(part.formulas)
        self.exhibits: list[Page] = []
        for number, shown in enumerate(part.exhibits, first):
            is_left_out = shown.is_detail and part.has_years
            ordinal = number + len(inputs) if is_left_out else number
            self.exhibits.append(Page(ordinal, shown.exhibit, False, shown.is_detail, shown.section, is_left_out))
        after = first + sum(not page.is_left_out for page in self.exhibits)
        self.input_headings = {name: f"Exhibit {number}" for number, name in enumerate(inputs, after)}
        workings: list[Exhibit] = [Summary("Single figures", part.figures)] if part.figures else []
        for axis, title in part.axes.items():
            if columns := part.workings.get(axis):
                rows = Column(f"row.{axis}", "Row", np.arange(1.0, len(columns[0].values) + 1), Style.WHOLE)
                self.formulas[rows.key] = Formula(f"{{{rows.key}:prev}}+1")
                workings.append(Table(title, [rows], columns))
        self.workings = [Page(number, each, True) for number, each in enumerate(workings, first)]
        self._shown = {item.key for page in self.exhibits for item in page.items}
        places = defaultdict(list)
        for page in (*self.exhibits, *self.workings):
            for position, item in enumerate(page.items):
                places[item.key].append(Home(page, position))
        self.homes = {key: max(homes, key=lambda home: self._fit(key, home)) for key, homes in places.items()}
        self.homes |= shared or {}

    def _fit(self, key: str, home: Home) -> float:
        """The shortest page that shows all the exhibit items that the formula uses; failing that, the first."""
        shown, used = {item.key for item in home.page.items}, self.part.references(key) & self._shown - {key}
        return 1 / len(shown) if used and used <= shown else 0

    def table_with(self, keys: Sequence[str]) -> tuple[Page, Table]:
        """The shortest exhibit that has these columns."""
        tables = [(page, page.exhibit) for page in self.exhibits if isinstance(page.exhibit, Table)]
        holding = [(page, table) for page, table in tables if set(keys) <= {item.key for item in page.items}]
        return min(holding, key=lambda found: len(found[1].columns))

    def line(self, key: str) -> Line:
        page, position = self.homes[key]
        found = page.items[position]
        assert isinstance(found, Line)
        return found

    def formula(self, page: Page, key: str) -> Formula:
        return self.formulas[key] if self.homes[key].page is page else Formula(f"{{{key}}}")

    def label(self, page: Page, position: int) -> tuple[str, str]:
        """An item's numbered name, and its formula in the numbers of other items."""
        item, number = page.items[position], page.number(position)
        if number is None:
            return item.label, ""
        formula = self.formula(page, item.key)
        is_typed = formula.text is None or (item.key.startswith("given_") and not formula.words)
        words = "" if is_typed else formula.said
        said = REFERENCE.sub(
            lambda found: SPOKEN.get(found[2], "{}").format(self._name(page, found[1], item.key)), words
        )
        return f"({number}) {item.label}", f"= {said}" if said.strip() else ""

    def _name(self, page: Page, key: str, own: str) -> str:
        home = self.homes.get(key)
        if home is None:
            key = key.removeprefix("input.")
            return (
                in_a_sentence(DECLARATIONS[key].label) if key in DECLARATIONS else key.split(".")[-1].replace("_", " ")
            )
        keys = [item.key for item in page.items]
        if key in keys and key != own:
            home = Home(page, keys.index(key))
        number = home.page.number(home.position)
        is_out_of_sight = home.page.is_working or (home.page.is_left_out and not page.is_left_out)
        if number is None or (home.page is not page and (is_out_of_sight or key == "premium")):
            return in_a_sentence(home.page.items[home.position].label)
        return f"({number})" if home.page is page else f"Ex. {home.page.ordinal} ({number})"
