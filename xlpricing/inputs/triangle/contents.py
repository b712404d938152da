"""What a triangle's titles and headings say that it holds."""

import re
from enum import Enum
from typing import NamedTuple

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.triangle.layout import Layout, Position
from xlpricing.inputs.triangle.wording import ACCIDENT, NOT_AMOUNTS, ORIGIN, PAID, POLICY, says, words_of
from xlpricing.vocabulary import shorten

REPORTED = re.compile(
    r"\b(?:incur\w*\b(?! (?:in|during|since|from|between)\b)|(?<!as )reported\b(?! (?:at|in|to|by|on)\b))"
)
RESERVES = re.compile(r"\b(?:incur\w*|outstanding|unpaid|ibnr|bulk|case|reserves|prem\w*|ultimates?)\b")
PAID_AND_UNPAID = re.compile(r"\bpaid (?:loss\w* |claims )?(?:and |plus )?(?:case|outstanding|unpaid|reserves)\b")
POLICY_LABEL = re.compile(r"(?:py|uwy?|policy year)[ _-]?\d", flags=re.IGNORECASE)


class AmountKind(Enum):
    PAID = "paid"
    REPORTED = "reported"
    EITHER = "paid or reported"
    """A caption names both, and none says which this table is."""
    OTHER = "other"
    """Reserves, premiums or ultimates."""
    COUNTS = "counts"
    """Or averages: anything but totals of money to date."""
    UNSTATED = "unstated"


class Contents(NamedTuple):
    measure: AmountKind
    said_at: Position | None
    """The caption that gives the measure."""
    is_by_policy_year: bool


def read_contents(layout: Layout) -> Contents:
    return Contents(*_measure(layout), _is_by_policy_year(layout))


def refuse_unless_paid(cells: Cells, contents: Contents) -> None:
    """Reported losses develop faster than paid ones, so their pattern would look right and be wrong."""
    if contents.said_at is None or contents.measure is AmountKind.PAID:
        return
    row, column = contents.said_at
    is_either = contents.measure is AmountKind.EITHER
    problem = "leaves open whether these are paid or incurred" if is_either else "says that these are not paid"
    raise cells.error(
        f"{shorten(cells.rows[row][column])} {problem} losses. Give the paid triangle, and title it so.", row, column
    )


def _measure(layout: Layout) -> tuple[AmountKind, Position | None]:
    """The titles and headings decide. Notes and the columns alongside speak only if those say nothing."""
    for places in (layout.captions, layout.notes):
        said = {place: _measure_in(layout, place) for place in places}
        if place := _deciding(layout.cells, said):
            return said[place], place
    return AmountKind.UNSTATED, None


def _deciding(cells: Cells, said: dict[Position, AmountKind]) -> Position | None:
    """Of the captions, from the furthest to the nearest, the one that gives the measure."""
    nearest = {measure: place for place, measure in said.items()}
    order = [AmountKind.COUNTS, AmountKind.REPORTED, AmountKind.PAID, AmountKind.OTHER, AmountKind.EITHER]
    if AmountKind.PAID in nearest and AmountKind.REPORTED in nearest:
        # A section on incurred losses may hold a table headed paid. A passing word on payments is not that.
        row, column = paid = nearest[AmountKind.PAID]
        if paid > nearest[AmountKind.REPORTED] and "paid" in words_of(cells.rows[row][column]):
            order.remove(AmountKind.REPORTED)
    return next((nearest[measure] for measure in order if measure in nearest), None)


def _measure_in(layout: Layout, place: Position) -> AmountKind:
    words = ORIGIN.sub("", words_of(layout.value(place)))
    if words in ("incurred", "were incurred") and _is_part_of_origin_heading(layout, place):
        return AmountKind.UNSTATED
    if NOT_AMOUNTS.search(words):
        return AmountKind.COUNTS
    if PAID.search(words):
        return AmountKind.EITHER if REPORTED.search(words) or PAID_AND_UNPAID.search(words) else AmountKind.PAID
    if REPORTED.search(words):
        return AmountKind.REPORTED
    return AmountKind.OTHER if RESERVES.search(words) else AmountKind.UNSTATED


def _is_part_of_origin_heading(layout: Layout, place: Position) -> bool:
    """Schedule P may break "Years in Which Losses Were Incurred" over several cells."""
    texts = [words_of(layout.value(each)) for each in layout.captions]
    is_broken = any({"which", "were"} & set(text.split()) for text in texts)
    corner = " ".join(words_of(layout.value(each)) for each in layout.origin_captions)
    return place in layout.origin_captions and (is_broken or corner.endswith(("incurred year", "year incurred")))


def _is_by_policy_year(layout: Layout) -> bool:
    """A caption that names both kinds of year leaves it to the others."""
    policy, accident = _kinds_of_year(layout, [*layout.captions, *layout.origin_captions])
    first = layout.entries[0].origin_place
    if POLICY_LABEL.match(str(layout.value(first)).strip()):
        policy.add(first)
    if not policy and not accident:
        policy, accident = _kinds_of_year(layout, layout.notes)
    if policy and bool(policy - accident) == bool(accident - policy):
        place = min(policy - accident or policy)
        raise layout.cells.error(
            f"{shorten(layout.value(place))} speaks of policy years, but the headings name accident years too. Head "
            "the years Policy year or Accident year, and remove the other.",
            *place,
        )
    return bool(policy - accident)


def _kinds_of_year(layout: Layout, places: list[Position]) -> list[set[Position]]:
    """The captions that name policy years, and those that name accident years."""
    return [{place for place in places if says(kind, layout.value(place))} for kind in (POLICY, ACCIDENT)]
