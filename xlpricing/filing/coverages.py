"""The filings of several coverages as one: what they share is worked out and printed once, and results are totalled."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from xlpricing.exhibits.checks import Check, holds
from xlpricing.exhibits.layout import Exhibit, Line, Style, Summary, as_cell, sheet_name
from xlpricing.exhibits.part import Section, Shown
from xlpricing.filing.filing import Filing, InputSheet, Sharing
from xlpricing.policy.assumptions import DECLARATIONS, is_same
from xlpricing.policy.cautions import Caution
from xlpricing.policy.coverages import TOTALLED, coverage_name, is_own, named_cautions, total_of

NAMED_RESULTS = {"selected_irr": "irr", "rate_indication_result": "rate_change"}
"""The defined names that differ from their result's key."""
EXHIBITS_EACH = 100
"""The second coverage's exhibits are numbered from 201."""


class Result(NamedTuple):
    """A row of the first page."""

    label: str
    style: Style
    lines: Sequence[Line | None]
    """Each coverage's."""
    rule: str | None
    """The key by which it is totalled, if it has a total."""
    name: str | None
    """The defined name of that total."""


@dataclass(frozen=True, eq=False)
class JointFiling:
    coverages: Sequence[Filing]
    """The first holds the cautions and the warnings of them all."""

    @classmethod
    def of(cls, filings: Sequence[Filing]) -> "JointFiling":
        named = {coverage_name(each.assumptions): each for each in filings}
        fingerprints = {name: each.fingerprint for name, each in named.items()}
        warnings = {name: [Caution("", text) for text in each.warnings] for name, each in named.items()}
        filings = [replace(each, coverages=fingerprints) for each in filings]
        first = replace(
            filings[0],
            first_exhibit=EXHIBITS_EACH + 1,
            cautions=named_cautions({name: each.cautions for name, each in named.items()}),
            warnings=[each.text for each in named_cautions(warnings)],
        )
        others = [_sharing(first, each, number) for number, each in enumerate(filings[1:], 2)]
        shared = {key for other in others for key in (other.sharing.keys if other.sharing else ())}
        for filing in (first, *others):
            filing.part.exhibits[:] = [
                shown if shared.issuperset(_keys(shown.exhibit)) and filing is first else _titled(shown, filing)
                for shown in filing.part.exhibits
            ]
        return cls([first, *others])

    @property
    def first(self) -> Filing:
        return self.coverages[0]

    @cached_property
    def names(self) -> list[str]:
        return [coverage_name(each.assumptions) for each in self.coverages]

    @cached_property
    def results(self) -> list[Result]:
        rows = []
        for label in dict.fromkeys(chain(*(each.highlights for each in self.coverages))):
            lines = [each.line(each.highlights[label]) if label in each.highlights else None for each in self.coverages]
            owner, line = next((each, line) for each, line in zip(self.coverages, lines, strict=True) if line)
            name = next((name for name, key in owner.part.names.items() if key == line.key), None)
            rule = NAMED_RESULTS.get(name or "", name if name in TOTALLED else line.key.rpartition(".")[2])
            if line.key in owner.part.provisions.values():
                rule = "profit_provision"
            has_total = rule in TOTALLED and all(each and as_cell(each.value) != "" for each in lines)
            rows.append(Result(label, line.style, lines, rule if has_total else None, name))
        return rows

    @property
    def premiums(self) -> list[float]:
        return [float(each.line(each.part.names["premium"]).value or 0) for each in self.coverages]

    @property
    def premium(self) -> float:
        return sum(self.premiums)

    def total(self, result: Result) -> float | None:
        current = [each.assumptions.current_premium or np.nan for each in self.coverages]
        values = [line and line.value for line in result.lines]
        return None if result.rule is None else float(total_of(result.rule, values, self.premiums, current))

    @property
    def highlighted(self) -> dict[str, Line]:
        """The totals, by label."""
        return {each.label: Line("", each.label, self.total(each), each.style) for each in self.results if each.rule}

    @property
    def checks(self) -> list[Check]:
        return [
            check._replace(label=f"{name}: {check.label}")
            for name, each in zip(self.names, self.coverages, strict=True)
            for check in each.checks
        ]

    @property
    def cautions(self) -> Sequence[Caution]:
        return self.first.cautions

    @property
    def warnings(self) -> Sequence[str]:
        return self.first.warnings

    def written(self, file: str) -> str:
        return f"Wrote {file}. The premium of {len(self.coverages)} coverages is {self.premium:,.2f}."


def _keys(exhibit: Exhibit) -> list[str]:
    return [item.key for item in (exhibit.lines if isinstance(exhibit, Summary) else (*exhibit.axis, *exhibit.columns))]


def _titled(shown: Shown, filing: Filing) -> Shown:
    exhibit = shown.exhibit
    return shown._replace(exhibit=replace(exhibit, title=filing.titled(exhibit.title), tab=sheet_name("", exhibit)))


def _sharing(first: Filing, other: Filing, number: int) -> Filing:
    """A further coverage's filing, less the inputs and the exhibits that it takes from the first."""
    inherited = [*_inherited(first, other)]
    sheets = [own for own in other.sheets if not any(_is_same_sheet(own, each) for each in first.sheets)]
    theirs = [(_keys(shown.exhibit), shown.exhibit.rows()) for shown in first.part.exhibits if _is_data(shown)]
    alike = [s for s in other.part.exhibits if _is_data(s) and (_keys(s.exhibit), s.exhibit.rows()) in theirs]
    unsheeted = {*other.tables.keys() - {key for own in sheets for key in own.columns}}
    unsheeted |= {key for name in other.names if _agrees(first, other, name) for key in (name, f"input.{name}")}
    while True:
        keys = set(chain(*(_keys(shown.exhibit) for shown in alike)))
        standing = [s for s in alike if all(other.part.references(key) <= keys | unsheeted for key in _keys(s.exhibit))]
        if len(standing) == len(alike):
            break
        alike = standing
    other.part.exhibits[:] = [shown for shown in other.part.exhibits if not any(shown is each for each in alike)]
    read = {name.removeprefix("input.") for key in keys for name in other.part.references(key)}
    other.part.checks += [
        holds(f"{DECLARATIONS[name].label} is the first coverage's", f"{{input.{name}}}={first.defined_name(name)}")
        for name in other.names
        if name in read and name not in other.links
    ]
    return replace(
        other,
        first_exhibit=number * EXHIBITS_EACH + 1,
        sharing=Sharing(
            first, inherited, keys, [own.name for own in other.sheets if not any(own is each for each in sheets)]
        ),
    )


def _is_data(shown: Shown) -> bool:
    return shown.section is Section.DERIVATION and not shown.is_detail


def _agrees(first: Filing, other: Filing, name: str) -> bool:
    values = (getattr(each.assumptions, name) for each in (first, other))
    return name in first.names and not is_own(name) and is_same(*values)


def _inherited(first: Filing, other: Filing) -> Iterator[str]:
    """The assumptions whose cells link to the first coverage's."""
    for name in other.names:
        is_typed = name not in other.links and name not in first.links and getattr(other.assumptions, name) is not None
        if is_typed and _agrees(first, other, name):
            yield name


def _is_same_sheet(own: InputSheet, theirs: InputSheet) -> bool:
    def held(sheet: InputSheet) -> Mapping[str, str]:
        return {key: repr(column.values.tolist()) for key, column in sheet.columns.items()}

    return not own.is_own and own.name == theirs.name and held(own) == held(theirs)
