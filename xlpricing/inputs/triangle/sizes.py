"""Amounts that are out of scale with their neighbours, as dollars are among thousands."""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from xlpricing.finance.maturity import Timing
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.triangle.amounts import Amounts
from xlpricing.inputs.triangle.dating import Dated

OUT_OF_SCALE = 60
"""A hundredfold slip still shows as this, after a year's growth or development."""
FAR_BEYOND = 10
"""A leap that also lands this many times above every other year is no large claim."""


class Outlier(NamedTuple):
    start: int
    age: int
    compared: str
    is_possible: bool = False
    """A slow line may pay next to nothing at first."""


def check_sizes(cells: Cells, dated: Dated, amounts: Amounts, timing: Timing) -> list[str]:
    """Refuse an amount that must be in another unit, and describe those that may be."""
    rows: dict[int, dict[int, float]] = {}
    columns: dict[int, dict[int, float]] = {}
    for (start, age), amount in amounts.items():
        if amount > 0:
            rows.setdefault(start, {})[age] = columns.setdefault(age, {})[start] = amount
    doubts = []
    for start, age, compared, is_possible in (*_cells(rows, columns), *_rows(rows, columns)):
        entry = dated.entries.get((start, age))
        if entry is None:
            continue
        year, amount = f"{timing.origin.lower()} {entry.origin.text}", amounts[start, age]
        text = f"{year} has {amount:,.10g} at {age} months, {compared}."
        if not is_possible:
            raise cells.error(f"{text} Give every amount in one unit, or leave this year out.", *entry.place)
        if age >= 12:
            doubts.append(text)
    return doubts


def _times(amount: float, others: dict[int, float], start: int) -> float:
    """An amount over the nearest of the other origins' at its age, if it lies beyond them all; otherwise 1."""
    rest = [each for other, each in others.items() if other != start] or [amount]
    return amount / min(max(amount, min(rest)), max(rest))


def _cells(rows: dict[int, dict[int, float]], columns: dict[int, dict[int, float]]) -> Iterator[Outlier]:
    """Each leap or fall along a row. The other origins show which of its two amounts is the odd one."""
    for start, row in rows.items():
        for (age, earlier), (next_age, later) in pairwise(row.items()):
            if 1 / OUT_OF_SCALE < later / earlier < OUT_OF_SCALE:
                continue
            before, after = _times(earlier, columns[age], start), _times(later, columns[next_age], start)
            if later < earlier and before * after > 1:
                yield Outlier(start, age, f"but only {later:,.10g} at {next_age}")
            elif later < earlier or after >= FAR_BEYOND:
                yield Outlier(start, next_age, f"against {earlier:,.10g} at {age}")
            elif before <= 1 / FAR_BEYOND or age >= 24:
                yield Outlier(start, age, f"and {later:,.10g} at {next_age}", is_possible=True)


def _rows(rows: dict[int, dict[int, float]], columns: dict[int, dict[int, float]]) -> Iterator[Outlier]:
    """Each origin that is out of scale with the next at every age. The one further from the rest is named."""
    for pair in pairwise(rows):
        ages = [age for age in rows[pair[0]] if age in rows[pair[1]]]
        ratios = [rows[pair[1]][age] / rows[pair[0]][age] for age in ages]
        if not ratios or (min(ratios) < OUT_OF_SCALE and max(ratios) > 1 / OUT_OF_SCALE):
            continue
        age, usual = ages[0], median(columns[ages[0]].values())
        other, odd = sorted(pair, key=lambda start: max(rows[start][age] / usual, usual / rows[start][age]))
        neighbour = "next" if other > odd else "one before"
        # One amount, or a few months', is weak evidence, unless it dwarfs all the others at its age.
        is_weak = len(ages) == 1 or ages[-1] < 12
        is_possible = is_weak and _times(rows[odd][age], columns[age], odd) < OUT_OF_SCALE
        yield Outlier(odd, age, f"where the {neighbour} has {rows[other][age]:,.10g}", is_possible)
