"""A dated triangle's amounts: which are known, and what they come to as cumulative payments."""

import math
from itertools import pairwise
from typing import TypeAlias

from xlpricing.inputs.headings import read_heading
from xlpricing.inputs.triangle.dating import Dated
from xlpricing.inputs.triangle.layout import Layout
from xlpricing.inputs.values import is_unknown

Amounts: TypeAlias = dict[tuple[int, int], float]
"""By the origin's first month and the age in months, in that order."""


def cumulative_amounts(layout: Layout, dated: Dated) -> Amounts:
    cells = layout.cells
    amounts = {
        key: cells.number(*entry.place, f"accident year {entry.origin.text}") or 0.0
        for key, entry in sorted(dated.entries.items())
    }
    _refuse_calendar_columns(layout, dated, amounts)
    latest = max(start + age for (start, age), amount in amounts.items() if amount)
    known = {key: amount for key, amount in amounts.items() if sum(key) <= latest}
    if _are_increments(layout):
        return _accumulated(layout, dated, known)
    return _without_carried_forward(_without_dashes(layout, dated, known))


def _are_increments(layout: Layout) -> bool:
    said = {read_heading(layout.value(place)).cumulative: place for place in (*layout.captions, *layout.notes)}
    if True in said and False in said:
        other = layout.cells.where(*said[True])
        raise layout.cells.error(f"this says incremental, but {other} says cumulative. Correct one.", *said[False])
    return False in said


def _refuse_calendar_columns(layout: Layout, dated: Dated, amounts: Amounts) -> None:
    """Under Schedule P's column numbers, each accident year starts one column further on."""
    first: dict[int, int] = {}
    for (start, age), amount in amounts.items():
        if amount:
            first.setdefault(start, age)
    if len(first) > 2 and len({age - start for start, age in first.items()}) == 1:
        raise layout.cells.error(
            "each accident year starts a column later, so the columns are not ages. Head them with calendar years.",
            *next(iter(dated.entries.values())).development_place,
        )


def _without_dashes(layout: Layout, dated: Dated, known: Amounts) -> Amounts:
    """A dash after a payment is a gap. One before any is a zero, unless dashes mark what is unknown as well."""
    rows = layout.cells.rows
    dashes = {key for key, entry in dated.entries.items() if is_unknown(rows[entry.place[0]][entry.place[1]])}
    first_paid: dict[int, int] = {}
    for (start, age), amount in known.items():
        if amount:
            first_paid.setdefault(start, age)
    leading = {(start, age) for start, age in dashes & known.keys() if age < first_paid.get(start, 0)}
    if leading and dashes - leading:
        entry = dated.entries[min(leading)]
        raise layout.cells.error(
            f"accident year {entry.origin.text} has a dash, which may be zero or unknown. Enter 0, or leave it blank.",
            *entry.place,
        )
    return {key: amount for key, amount in known.items() if key in leading or key not in dashes}


def _without_carried_forward(known: Amounts) -> Amounts:
    """A pivot table's running total repeats each origin's latest amount to the end of its row."""
    newest, last_age = max(known)[0], max(age for _, age in known)
    changes = [
        key for before, key in pairwise([(-1, -1), *known]) if before[0] != key[0] or known[before] != known[key]
    ]
    latest = max(map(sum, changes))
    if (newest, last_age) in known and latest <= newest + 12:
        return {key: amount for key, amount in known.items() if sum(key) <= latest}
    return known


def _accumulated(layout: Layout, dated: Dated, payments: Amounts) -> Amounts:
    """A gap would be carried into every later age, so there may be none."""
    ages, latest = sorted({age for _, age in payments}), max(map(sum, payments))
    step = math.gcd(12, *(later - earlier for earlier, later in pairwise(ages)))
    paid = {}
    for start, entry in {start: dated.entries[start, age] for start, age in payments}.items():
        total = 0.0
        for age in range(ages[0] % step or step, min(ages[-1], latest - start) + 1, step):
            if (start, age) not in payments:
                raise layout.cells.error(
                    f"accident year {entry.origin.text} has no incremental payment at {age} months. Enter 0 if nothing "
                    "was paid, or give cumulative amounts.",
                    *entry.origin_place,
                )
            paid[start, age] = total = total + payments[start, age]
    return paid
