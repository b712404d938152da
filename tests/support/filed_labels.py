"""The figures that a filing workbook prints, by label."""

import re
from collections import defaultdict

from pytest import approx


def figures_by_label(values):
    """From the summary, the assumptions and each sheet of numbered lines. `values` is by (sheet, row, column)."""
    found = defaultdict(list)
    for (sheet, row, column), label in values.items():
        value = values.get((sheet, row, 2))
        is_listing = sheet in ("Summary", "Assumptions") or values.get((sheet, 4, 1)) == "Item"
        if column == 1 and label and is_listing and isinstance(value, float | int):
            found[re.sub(r"^\(\d+\) |\s= .*", "", label, flags=re.DOTALL)].append((sheet, value))
    return dict(found)


def labels_with_two_values(values):
    return {
        label: places
        for label, places in figures_by_label(values).items()
        if any(value != approx(places[0][1], rel=1e-8, abs=1e-10) for _, value in places)
    }
