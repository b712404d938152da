"""One value for each label in a filing."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain, count

from xlpricing.exhibits.layout import Line, Summary
from xlpricing.exhibits.part import Part
from xlpricing.exhibits.words import in_a_sentence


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
