"""Which lines of a list of investments are sums of other lines, so that nothing counts twice.

That a line adds up its neighbours shows little, since 50, 30 and 20 do. So there must be other signs too. The rate
filing's test for a plain list, in `templates/rate_filing/plain_list.py`, must fail wherever a line is dropped here.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from itertools import accumulate
from typing import NamedTuple

from xlpricing.errors import InputError
from xlpricing.inputs.asset_kinds import Says, class_of, is_group
from xlpricing.vocabulary import shorten

TOTAL = re.compile(r"\b(sub-?)?totals?\b(?! (return|(bond |stock )?market))", re.IGNORECASE)
AMOUNT_SLACK, YIELD_SLACK = 0.0025, 0.0005
"""The most that rounding may move a sum, as a share of it, and its yield."""
RARE_DIGITS = 4
"""In a short list, a sum of this many digits is seldom met by chance."""
INDENT = 2


class StatementRow(NamedTuple):
    row: int
    name: str
    indent: int
    says: Says
    kind: str | None
    amount: float
    income_yield: float | None
    is_unnamed: bool
    """Whether the row has no name, though others have."""

    @property
    def is_total(self) -> bool:
        return bool(TOTAL.search(self.name))


class Verdict(Enum):
    HOLDING = auto()
    DOUBTFUL = auto()
    SUM = auto()


class Outline:
    """The holdings, and each sum with the lines that it adds up."""

    def __init__(self, lines: Sequence[StatementRow], error: Callable[[str, int], InputError]) -> None:
        self.holdings, self._error = list(lines), error
        self.sums: list[tuple[StatementRow, list[StatementRow]]] = []
        self._amount_unit = _last_place([line.amount for line in lines])
        self._yield_slack = min(_last_place([line.income_yield or 0 for line in lines]), YIELD_SLACK)
        self._rare_digits = RARE_DIGITS + len(str(len(lines) // 2)) - 1
        # A sum of sums adds up its neighbours only once the inner ones are gone.
        while found := {line.row: (line, parts) for line, parts in self._matches(Verdict.SUM)}:
            self.sums += found.values()
            self.holdings = [line for line in self.holdings if line.row not in found]
        self._refuse_doubts()

    def adds_up(self, total: float, lines: Sequence[StatementRow]) -> bool:
        slack = min(AMOUNT_SLACK * total, len(lines) * self._amount_unit / 2)
        return abs(sum(line.amount for line in lines) - total) <= slack + 1e-12 * total

    def _matches(self, verdict: Verdict) -> Iterator[tuple[StatementRow, list[StatementRow]]]:
        lines = self.holdings
        running = [0.0, *accumulate(max(line.amount, 0) for line in lines)]

        def ends(target: float, amount: float) -> range:
            slack = AMOUNT_SLACK * amount
            return range(bisect_left(running, target - slack), bisect_right(running, target + slack))

        for at, line in enumerate(lines):
            above = (lines[start:at] for start in ends(running[at] - line.amount, line.amount))
            below = (lines[at + 1 : end] for end in ends(running[at + 1] + line.amount, line.amount))
            for parts in (*above, *below) if line.amount > 0 else ():
                if parts and self.adds_up(line.amount, parts) and self._judge(line, parts) is verdict:
                    yield line, parts
                    break

    def _judge(self, line: StatementRow, parts: list[StatementRow]) -> Verdict:
        if self._is_set_over(line, parts) or _is_marked_as_sum(line, parts):
            return Verdict.SUM
        if len(parts) == 1:
            is_repeat = (line.kind, line.income_yield) == (parts[0].kind, parts[0].income_yield)
            return (
                Verdict.DOUBTFUL
                if is_repeat and is_group(line.says) and not is_group(parts[0].says)
                else Verdict.HOLDING
            )
        return self._weigh(line, parts)

    def _is_set_over(self, line: StatementRow, parts: list[StatementRow]) -> bool:
        """By a colon, or by parts that are indented under it and not under a fellow that has been dropped."""
        is_indented = all(part.indent >= line.indent + INDENT for part in parts)
        if parts[0].row < line.row:
            return is_indented and is_group(line.says) and _covers(line, parts)
        between = (other for other, _ in self.sums if line.row < other.row < parts[-1].row)
        return line.name.endswith(":") or (is_indented and all(other.indent > line.indent for other in between))

    def _weigh(self, line: StatementRow, parts: list[StatementRow]) -> Verdict:
        """Two of three signs make a sum: its name, its yield, and a match too close for chance. One raises a doubt."""
        covers, is_mean, is_rare = _covers(line, parts), self._has_mean_yield(line, parts), self._is_rare(line, parts)
        is_named = line.is_total or line.is_unnamed or (is_group(line.says) and covers)
        if is_named + is_mean + is_rare > 1:
            return Verdict.SUM
        is_alike = all((part.kind == "dividends") == (line.kind == "dividends") for part in parts)
        # Among thousands of securities, some will have their neighbours' amount and yield by chance.
        is_telling = len(self.holdings) < 50 and len({part.income_yield for part in parts}) > 1
        is_doubtful = (is_named and is_alike) or (is_mean and is_telling) or (is_rare and covers)
        return Verdict.DOUBTFUL if is_doubtful else Verdict.HOLDING

    def _has_mean_yield(self, line: StatementRow, parts: list[StatementRow]) -> bool:
        mean = sum(part.amount * (part.income_yield or 0) for part in parts) / sum(part.amount for part in parts)
        return line.income_yield is not None and abs(mean - line.income_yield) <= self._yield_slack

    def _is_rare(self, line: StatementRow, parts: list[StatementRow]) -> bool:
        is_exact = abs(sum(part.amount for part in parts) - line.amount) <= 1e-12 * line.amount
        digits = len(f"{line.amount:.11e}".partition("e")[0].replace(".", "").rstrip("0"))
        return digits >= self._rare_digits + (0 if is_exact else 2)

    def _refuse_doubts(self) -> None:
        for line, parts in self._matches(Verdict.DOUBTFUL):
            side = "above" if parts[0].row < line.row else "below"
            raise self._error(
                f"{_called(line)} equals what is listed just {side} it, so it may be a total that would count twice. "
                "If it is, remove it. If it is a holding, move it to another place in the list.",
                line.row,
            )
        for before, line in zip(self.holdings, self.holdings[1:], strict=False):
            if line.is_total and (line.income_yield is None or (line.amount > before.amount and not before.is_total)):
                raise self._error(
                    f"{_called(line)} is not the total of the lines above it. Check their amounts and units. If it is "
                    "a holding, take the word total out of its name.",
                    line.row,
                )
            if self._is_part(line, before):
                raise self._error(
                    f"{_called(line)} is shown as part of {_called(before)}, whose parts do not add up to it, so it "
                    "would count twice. List all the parts, or none.",
                    line.row,
                )

    def _is_part(self, line: StatementRow, before: StatementRow) -> bool:
        is_under = line.indent >= before.indent + INDENT and line.row == before.row + 1 and line.amount < before.amount
        return is_under or "of which" in line.name.casefold()


def _is_marked_as_sum(line: StatementRow, parts: list[StatementRow]) -> bool:
    """By the word total, or by having no yield."""
    covers = _covers(line, parts)
    if line.income_yield is None:
        return line.is_total or line.is_unnamed or (covers and (len(parts) > 1 or is_group(line.says)))
    if line.is_total:
        return covers and (len(parts) > 1 or line.income_yield == parts[0].income_yield)
    return False


def _covers(line: StatementRow, parts: list[StatementRow]) -> bool:
    """Whether a line's name and kind allow that it holds these parts."""
    own = class_of(line.says) if line.says & ~Says.ALL else Says.NOTHING
    is_whole = Says.ALL in line.says and (line.is_total or not own)
    if own and not is_whole and any(_class(part) & ~own for part in parts):
        return False
    return is_whole or line.is_total or is_group(line.says) or all(line.kind in (None, part.kind) for part in parts)


def _class(line: StatementRow) -> Says:
    return (
        Says.STOCKS
        if line.kind == "dividends"
        else class_of(line.says) or (Says.BONDS if line.kind == "municipal" else Says.NOTHING)
    )


def _last_place(figures: Sequence[float]) -> float:
    """The unit that figures are rounded to, which is at most 1."""
    return next(
        (10.0**-places for places in range(9) if all(abs(round(each, places) - each) < 1e-12 for each in figures)), 1e-9
    )


def _called(line: StatementRow) -> str:
    return shorten(line.name) if line.name else f"the line of {line.amount:,.12g}"
