"""One value for each label in a filing, and no cents on large amounts."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, count
from typing import TypeVar

import numpy as np

from xlpricing.exhibits.layout import LARGE, Column, Line, Style, Summary
from xlpricing.exhibits.part import Part
from xlpricing.exhibits.words import in_a_sentence

Item = TypeVar("Item", Line, Column)


def qualify_repeats(part: Part, printed: Mapping[str, object], titles: Mapping[str, str]) -> None:
    """Where a line repeats an earlier label with another value, add whose figure it is.

    `printed` has the figures that come before the exhibits, by label. `titles` has the methods' titles, by name.
    An exhibit that indicates no provision goes by its own title. Any further repeat within it is numbered.
    """
    first = dict(printed)
    owners = {key: titles[name] for name, key in part.provisions.items() if name in titles}

    def qualified(line: Line, whose: str) -> Line:
        named = f"{line.label} ({in_a_sentence(whose)}"
        labels = chain([line.label, f"{named})"], (f"{named}, {number})" for number in count(2)))
        free = next(label for label in labels if _agree(first.setdefault(label, line.value), line.value))
        return replace(line, label=free)

    def owner(summary: Summary) -> str:
        return next((owners[line.key] for line in summary.lines if line.key in owners), summary.title)

    part.change_lines(lambda line, summary: qualified(line, owner(summary)))
    part.figures = [qualified(line, owners.get(line.key, "Workings")) for line in part.figures]


def _agree(first: object, second: object) -> bool:
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12) or (math.isnan(first) and math.isnan(second))
    return first == second


def has_large_amounts(part: Part) -> bool:
    amounts = (line.value for line in part.lines() if line.style in (Style.MONEY, Style.DOLLARS))
    return any(isinstance(amount, float | int) and abs(amount) >= LARGE for amount in amounts)


def drop_cents(part: Part) -> None:
    """Where a filing has large amounts. A small one beside them, such as an expense constant, keeps its cents."""

    def whole(item: Item, values: object) -> Item:
        if item.style is not Style.MONEY or isinstance(values, str):
            return item
        largest = np.abs(np.nan_to_num(np.asarray(values, dtype=float))).max(initial=0)
        return item if 0.005 < largest < 1000 else replace(item, style=Style.DOLLARS)

    if has_large_amounts(part):
        part.change_lines(lambda line, _: whole(line, line.value))
        for position, shown in enumerate(part.exhibits):
            if not isinstance(table := shown.exhibit, Summary):
                columns = [whole(column, column.values) for column in table.columns]
                part.exhibits[position] = shown._replace(exhibit=replace(table, columns=columns))
