"""Which rows of a loss table add up. Events and their parts do; other measures or outcomes of one event never do."""

import math
from collections.abc import Sequence

import numpy as np

from xlpricing.finance.series import Series
from xlpricing.inputs.tables import TOTALS
from xlpricing.methods.catastrophe.inputs.columns import Role, words_of
from xlpricing.methods.catastrophe.inputs.table import LossTable
from xlpricing.vocabulary import shorten

MEAN_SAMPLE = -1
"""Oasis' code. Its other negative codes are a deviation, an exposure, a chance or count, and a maximum."""
CURE = "If it has no bearing on the losses, head it Note."


def refuse_mixed_views(table: LossTable) -> None:
    for column in table.having(Role.VIEW):
        if len(views := list(dict.fromkeys(table.labels(column)))) > 1:
            raise table.error(
                f"{table.named(column)} is both {_shown(views[0])} and {_shown(views[1])}. These measure the same "
                "losses, so they do not add up. Keep the rows of one.",
                column,
            )


def pick_samples(table: LossTable) -> tuple[LossTable, Series, list[str]]:
    """The rows to price, the sample of each from 0, and a note. Samples beat their mean, which hides their spread."""
    columns = table.having(Role.SAMPLE)
    if not columns:
        return table, np.zeros(len(table.rows)), []
    column, name = columns[0], table.named(*columns)
    if len(columns) > 1:
        raise table.error(f"the sample is given twice, as {name}. Keep one.", columns[1])
    samples = table.numbers(column, "the sample")
    has_codes, drawn = samples.min() < 0, np.unique(samples[samples >= 0])
    if not drawn.size:
        is_mean = samples == MEAN_SAMPLE
        if not is_mean.any():
            raise table.error(f"{name} has no sample and no mean (-1), so no row is a loss. Export them.", column)
        return table.only(is_mean), np.zeros(is_mean.sum()), [f"Only the mean losses, with {name} of -1, are used."]
    first = drawn[0] if not has_codes and (len(drawn) == 1 or drawn[0] == 0) else 1
    if (drawn != first + np.arange(len(drawn))).any():
        raise table.error(
            f"the samples in {name} are not 1, 2, 3 and so on, so their count is unknown. Add a row with a loss of 0 "
            "for each one that is missing.",
            column,
        )
    notes = [f"{name} has {len(drawn):,} samples, taken as equally likely outcomes of each year."] * (len(drawn) > 1)
    notes += [f"Rows with a negative {name} are statistics of the samples, and are not used."] * bool(has_codes)
    return table.only(samples >= 0), samples[samples >= 0] - first, notes


def check_rows_add_up(table: LossTable, outcomes: Sequence[object]) -> list[str]:
    """Refuse rows of one outcome that may not be separate losses. The notes say what was added or passed over."""
    events, parts = table.having(Role.EVENT), table.having(Role.PART)
    keys = list(zip(outcomes, *map(table.labels, [*events, *parts, *table.having(Role.DATE)]), strict=True))
    doubtful = table.having(Role.QUANTILE, Role.UNKNOWN)
    for column in doubtful:
        labels = table.labels(column)
        entry = _first_difference(keys, labels)
        # A label that comes round year after year may be a run or a model, each with events of its own.
        if entry is None and table.roles[column] is Role.UNKNOWN and _recurs(outcomes, labels):
            entry = _first_difference(outcomes, labels)
        if entry is not None:
            raise _alternatives_error(table, column, entry)
    if events:
        _refuse_repeats(table, keys, events[0])
    notes = []
    for column in parts:
        labels = table.labels(column)
        if _first_difference(outcomes, labels) is not None:
            _refuse_totals(table, column, labels)
            notes.append(f"Losses are added up over {len(set(labels)):,} values of {table.named(column)}.")
    return notes + ([f"The loss table's {table.named(*doubtful)} had no effect."] if doubtful else [])


def refuse_unknown_weights(table: LossTable, year_of: Sequence[object], years: int | None) -> None:
    """Under any heading, numbers that look like probabilities, or like weights of the years, could change the price."""
    for column in table.having(Role.UNKNOWN):
        if _may_be_weights(table.labels(column), year_of, years):
            raise table.error(
                f"{table.named(column)} may hold weights. If each is its year's probability, head it Weight. {CURE}",
                column,
            )


def _may_be_weights(labels: Sequence[object], year_of: Sequence[object], years: int | None) -> bool:
    numbers = [label for label in labels if isinstance(label, float) and label >= 0]
    if len(numbers) + labels.count(None) < len(labels) or set(numbers) <= {0, 1}:
        return False
    by_year = dict(zip(year_of, labels, strict=True))
    total = math.fsum(weight for weight in by_year.values() if isinstance(weight, float))
    is_yearly = len(set(numbers)) > 1 and _first_difference(year_of, labels) is None
    is_whole = any(math.isclose(total, whole, rel_tol=1e-3) for whole in (100, len(by_year), years or 100))
    return max(numbers) <= 1 or (is_yearly and is_whole)


def _first_difference(keys: Sequence[object], labels: Sequence[object]) -> int | None:
    """The first entry whose label is not that of an earlier one with its key."""
    seen: dict[object, object] = {}
    pairs = enumerate(zip(keys, labels, strict=True))
    return next((entry for entry, (key, label) in pairs if seen.setdefault(key, label) != label), None)


def _recurs(outcomes: Sequence[object], labels: Sequence[object]) -> bool:
    return 2 * len(set(labels)) <= len(set(zip(outcomes, labels, strict=True)))


def _alternatives_error(table: LossTable, column: int, entry: int) -> Exception:
    if table.roles[column] is Role.QUANTILE:
        problem = "gives several quantiles of one loss, which do not add up. Export the samples or the means instead."
    else:
        problem = (
            "differs within a year, and its rows may be alternatives that do not add up. Head it Sample if they are, "
            f"Event if they are separate events, or Segment if they are parts of one. {CURE}"
        )
    return table.error(f"{table.named(column)} {problem}", column, entry)


def _refuse_repeats(table: LossTable, keys: Sequence[tuple[object, ...]], event: int) -> None:
    seen: dict[object, int] = {}
    for entry, key in enumerate(keys):
        if key[1] is not None and (first := seen.setdefault(key, entry)) != entry:
            raise table.error(
                f"this year and event are repeated; see {table.cells.where(table.rows[first], event)}. Samples or "
                "means of one event do not add up. Keep one row, or add a Sample or Date column to tell them apart.",
                event,
                entry,
            )


def _refuse_totals(table: LossTable, column: int, labels: list[object]) -> None:
    for label in dict.fromkeys(labels):
        if (
            isinstance(label, str)
            and words_of(label) & {*TOTALS, "subtotal", "all", "combined"}
            and "other" not in label
        ):
            message = f"{table.named(column)} has {_shown(label)} beside its parts. Keep the total or the parts."
            raise table.error(message, column, labels.index(label))


def _shown(label: object) -> str:
    return "blank" if label is None else f"{label:g}" if isinstance(label, float) else shorten(label)
