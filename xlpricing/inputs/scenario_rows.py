"""Which lines under a scenarios table's header are scenarios, and which are totals, footnotes or page furniture."""

import datetime
import math
import re
from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import read_heading
from xlpricing.inputs.tables import TOTALS
from xlpricing.inputs.values import is_blank, looks_like_number, parse_number, tidy
from xlpricing.vocabulary import shorten, squash

DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|(\d\d? )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.? \d"
STAMP = "printed|generated|exported|created|prepared|reviewed|updated|run|(print |run |report )?date"
PAGE_LINE = re.compile(
    r"\W*(page:? ?\d+|(p\. ?\d+|continued( on next page| overleaf)?|confidential|printed|page)\W*$"
    rf"|end of (report|table|data)|({STAMP})(:| by\b|( on| at)?( \w+day,?)? ({DATE}))|copyright \W*\d|©)"
)
FOOTNOTE = re.compile(r"\W*((data )?sources?|(foot)?notes?|n\.?b\.?|disclaimer|legend|key|caveats?) ?\d* ?(:|\. |- )")
MARKED = tuple(
    re.compile(mark)
    for mark in (
        r"[*†‡§#]|//",
        r"[(\[]\w\w?[)\]]|\d\d?[.)] ",
        rf"(as (of|at) |\w+day,? )?({DATE})",
        r"[\W_]+$",
        r"- ?\d+ ?-$",
    )
)
"""How a footnote, a date or a rule starts, unless the table's scenarios are named so too."""
SUMMARY = re.compile(
    r"\b(?:(?P<total>totals?)|(?P<average>averages?|avg|mean|median)"
    r"|country ?wide|nationwide|national|all (?:\d+ )?states|united states|overall|combined)\b"
)
BASE_WORDS = {"base", "baseline", "filed", "current", "published", "unchanged", "expected", "central", "indicated"}
YEARS = frozenset(range(1990, 2061))
PROSE = 7
"""A name has fewer words than this."""


class PassedOver(NamedTuple):
    row: int
    column: int
    kind: str

    def describe(self, cells: Cells) -> str:
        text = tidy(str(cells.rows[self.row][self.column]))
        return f"{cells.where(self.row, self.column)}, {self.kind}: {shorten(text)}"


class RowSorter:
    def __init__(self, cells: Cells, header: int, columns: Mapping[str, int], numeric: Sequence[int]) -> None:
        self.cells, self.header, self.numeric = cells, header, numeric
        self.name, self.state = columns.get("scenario"), columns.get("state")
        self.known = sorted(columns.values())
        self.inputs = [column for column in self.known if column != self.name]

    def sort(self, first: int, find: Callable[[object], str | None]) -> tuple[list[int], list[PassedOver]]:
        """The scenarios and the other lines, from row `first` on."""
        filled = [row for row in self.cells.filled_rows() if row >= first]
        kinds, changing = self._furniture_and_totals(filled, {self._text(row) for row in range(first)}, find)
        if len(kinds) + len(changing) < len(filled):
            kinds |= self._footnotes(filled, changing, kinds, first)
        passed = [PassedOver(row, self._lead(row), kind) for row, kind in sorted(kinds.items())]
        return [row for row in filled if row not in kinds], passed

    def _furniture_and_totals(
        self, filled: list[int], above: set[tuple[str, ...]], find: Callable[[object], str | None]
    ) -> tuple[dict[int, str], list[int]]:
        """What each such row is, and of the other rows, those that change an input."""
        kinds: dict[int, str] = {}
        changing: list[int] = []
        group = 0
        for row in filled:
            label = self._label(row)
            if kind := self._furniture(row, label, above, find) or self._summary(row, label, changing, group):
                kinds[row] = kind
                group = len(changing) if kind == "a total" else group
            elif self._has_changes(row):
                changing.append(row)
        return kinds, changing

    def _footnotes(self, filled: list[int], changing: list[int], kinds: dict[int, str], first: int) -> dict[int, str]:
        """The footnotes among the rows that change nothing."""
        last, known = max(changing, default=first - 1), set(changing)
        is_spaced = len(changing) > 1 and len(filled) > 2 and all(row - 1 not in known for row in changing)
        marks, footnotes, end = self._unused_marks(changing), {}, last + 1
        for row in filled:
            if row not in known and row not in kinds:
                is_apart = row > end and bool(changing) and not is_spaced
                if self._is_footnote(row, marks, is_below=row > last, is_apart=is_apart):
                    footnotes[row] = "a footnote"
            if row == end and row not in footnotes and kinds.get(row) in (None, "a repeated heading", "a page line"):
                end += 1
        return footnotes

    def _unused_marks(self, changing: list[int]) -> list[re.Pattern[str]]:
        labels = [*map(self._label, changing)]
        return [mark for mark in MARKED if not any(map(mark.match, labels))]

    def _lead(self, row: int) -> int:
        """The first filled cell, where a column of remarks comes last."""
        values = self.cells.rows[row]
        return next(column for column in (*self.known, *range(len(values))) if not is_blank(values[column]))

    def _label(self, row: int) -> str:
        value = self.cells.rows[row][self._lead(row)]
        return tidy(str(value)).casefold() if isinstance(value, str | datetime.date) else ""

    def _text(self, row: int) -> tuple[str, ...]:
        return tuple("" if is_blank(value) else tidy(str(value)).casefold() for value in self.cells.rows[row])

    def _has_numbers(self, row: int) -> bool:
        return any(looks_like_number(self.cells.rows[row][column]) for column in self.numeric)

    def _has_changes(self, row: int) -> bool:
        """Words alone in a column of numbers, or a sentence in a column of names, may yet be a footnote."""
        values = self.cells.rows[row]
        words = [values[column] for column in self.inputs if column not in self.numeric]
        return self._has_numbers(row) or any(
            not is_blank(word) and not _is_prose(str(word)) and not MARKED[0].match(str(word)) for word in words
        )

    def _furniture(
        self, row: int, label: str, above: set[tuple[str, ...]], find: Callable[[object], str | None]
    ) -> str | None:
        if not self._has_numbers(row):
            values, headings = self.cells.rows[row], self.cells.rows[self.header]
            is_header = all(read_heading(values[at]).words == read_heading(headings[at]).words for at in self.known)
            if is_header or (self._text(row) in above and not self._has_changes(row) and not _is_base(label)):
                return "a repeated heading"
            if changed := [column for column in self.numeric if find(values[column])]:
                message = "this heading starts a second table. Give all the scenarios one header row."
                raise self.cells.error(message, row, changed[0])
        kind = "a page line" if PAGE_LINE.match(label) else "a footnote" if FOOTNOTE.match(label) else None
        return kind if kind and not self._has_figures(row) else None

    def _has_figures(self, row: int) -> bool:
        """Numbers, other than a year that a comma has cut from the line's first words."""
        values, lead = self.cells.rows[row], self._lead(row)
        numbers = [column for column in self.numeric if looks_like_number(values[column])]
        return any(column > lead + 2 or parse_number(values[column]) not in YEARS for column in numbers)

    def _summary(self, row: int, label: str, changing: list[int], group: int) -> str | None:
        """Whether a row is a total or an average of the rows that change an input, or of those from `group` on."""
        if (squashed := squash(label)) in TOTALS or "subtotal" in squashed:
            return "a total"
        word = SUMMARY.search(label) if self.state is not None or "total" in label else None
        if word and self._stands_for_a_state(row):
            return self._summary_of_states(row, word, changing)
        if word and re.search(r"\btotals?\b", label):
            return "a total" if self._adds_up(row, changing[group:]) or self._adds_up(row, changing) else None
        return "a total" if self._is_unnamed_foot(row, changing) and self._adds_up(row, changing) else None

    def _summary_of_states(self, row: int, word: re.Match[str], changing: list[int]) -> str | None:
        """A name such as Countrywide may be a filing of its own, so its figures decide."""
        if word["average"]:
            return "an average"
        if word["total"] or self._adds_up(row, changing):
            return "a total"
        return "an average" if self._is_mean(row, changing) else None

    def _stands_for_a_state(self, row: int) -> bool:
        """Whether a row of a table of states has no state but its label. Elsewhere, Average may be a scenario."""
        return self.state is not None and (self._lead(row) == self.state or is_blank(self.cells.rows[row][self.state]))

    def _is_unnamed_foot(self, row: int, changing: list[int]) -> bool:
        rows, name = self.cells.rows, self.state if self.name is None else self.name
        if name is None or len(changing) < 2 or not is_blank(rows[row][name]):
            return False
        return (row + 1 == len(rows) or all(map(is_blank, rows[row + 1]))) and self._lead(changing[-1]) == name

    def _figures(self, rows: list[int], column: int) -> list[float]:
        values = (self.cells.rows[row][column] for row in rows)
        return [parse_number(value) or 0.0 for value in values if looks_like_number(value)]

    def _adds_up(self, row: int, rows: list[int]) -> bool:
        return any(
            math.isclose(total, sum(self._figures(rows, column)), rel_tol=1e-6)
            for column in self.numeric
            if (total := sum(self._figures([row], column)))
        )

    def _is_mean(self, row: int, rows: list[int]) -> bool:
        """Whether a figure is the mean of several different ones above it, to three digits or so."""
        return any(
            math.isclose(sum(self._figures([row], column)), fmean(figures), rel_tol=5e-3)
            for column in self.numeric
            if len(set(figures := self._figures(rows, column))) > 1
        )

    def _is_footnote(self, row: int, marks: list[re.Pattern[str]], *, is_below: bool, is_apart: bool) -> bool:
        """A row with no figures is the base case, unless it is marked, or reads or stands as a footnote does."""
        label = self._label(row)
        is_emphasis = label.endswith("*") and _is_base(label) and not _is_prose(label)
        if not is_emphasis and any(mark.match(label) for mark in marks):
            return True
        if self._lead(row) == self.name and _is_base(label) and not (is_apart and _is_prose(label)):
            return False
        return is_below and self._reads_as_footnote(row, is_apart=is_apart)

    def _reads_as_footnote(self, row: int, *, is_apart: bool) -> bool:
        """For a row under the last one with figures."""
        lead, values = self._lead(row), self.cells.rows[row]
        if lead not in self.known:
            return True
        # A comma in a CSV file cuts a sentence into several cells.
        pieces = [str(values[column]) for column in self.known if not is_blank(values[column])]
        sentence, is_alone = " ".join(pieces), len(pieces) == 1
        if _is_prose(sentence) and (is_alone or is_apart or sentence.endswith(".")):
            return True
        return is_apart and is_alone and lead == self.known[0] and (lead == self.name or " " in self._label(row))


def _is_base(label: str) -> bool:
    return bool(BASE_WORDS & set(read_heading(label).words)) or squash(label) in (
        "asis",
        "nochange",
        "nochanges",
        "statusquo",
    )


def _is_prose(text: str) -> bool:
    count = len(text.split())
    return count >= PROSE or (count > 2 and text.rstrip().endswith(".") and not text.rstrip().endswith(("Co.", "Inc.")))
