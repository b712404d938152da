"""What is found in a triangle's cells, whichever way it is laid out."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from xlpricing.errors import InputError
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import read_heading
from xlpricing.inputs.triangle.labels import Label
from xlpricing.vocabulary import shorten

Position: TypeAlias = tuple[int, int]
SEGMENTS = {
    "company",
    "insurer",
    "carrier",
    "entity",
    "group",
    "grname",
    "grcode",
    "line",
    "lob",
    "segment",
    "coverage",
}
NAMES_SHOWN = 12


class TriangleCell(NamedTuple):
    """A cell of the triangle. It may be blank."""

    origin: Label
    development: Label
    place: Position
    origin_place: Position
    development_place: Position


class Segment(NamedTuple):
    """A further column of labels, such as a company or a line."""

    heading: str
    names: list[str]
    """One for each entry."""


class Layout(NamedTuple):
    cells: Cells
    entries: list[TriangleCell]
    captions: list[Position]
    """Titles and headings that may say what the amounts are."""
    notes: list[Position]
    """Words below or beside the amounts, which may be about something else."""
    dates: list[Position]
    """Cells above the amounts that may say when they were valued."""
    age_captions: list[Position]
    """The cells that head the ages."""
    origin_captions: list[Position]
    segments: list[Segment]

    def value(self, place: Position) -> object:
        return self.cells.rows[place[0]][place[1]]


def names_a_segment(heading: object) -> bool:
    words = set(read_heading(heading).words)
    return bool(words & SEGMENTS) and not words & {"no", "number"}


def several(cells: Cells, names: Iterable[str], place: Position) -> InputError:
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(map(shorten, distinct[:NAMES_SHOWN]))
    more = f" and {len(distinct) - NAMES_SHOWN:,} more" if len(distinct) > NAMES_SHOWN else ""
    return cells.error(f"there are several triangles: {shown}{more}. Select one, or add them up first.", *place)


def _twins(entries: list[TriangleCell]) -> list[tuple[int, int]]:
    """The positions of each pair of entries with one origin and age."""
    first: dict[tuple[object, ...], int] = {}
    earliest = [first.setdefault((*each.origin[:3], *each.development[:3]), at) for at, each in enumerate(entries)]
    return [(earlier, at) for at, earlier in enumerate(earliest) if earlier != at]


def _tells_apart(segment: Segment, twins: list[tuple[int, int]]) -> bool:
    is_varied = names_a_segment(segment.heading) and len(set(segment.names) - {""}) > 1
    return is_varied or any(segment.names[one] != segment.names[other] for one, other in twins)


def refuse_several(layout: Layout) -> None:
    """Companies and lines are never added up unasked, nor joined end to end."""
    twins = _twins(layout.entries)
    telling = [segment.names for segment in layout.segments if _tells_apart(segment, twins)]
    # A name says more than its code.
    telling = [names for names in telling if not "".join(names).isdecimal()] or telling
    if telling:
        names = [" / ".join(filter(None, parts)) or "(no name)" for parts in zip(*telling, strict=True)]
        raise several(layout.cells, names, layout.entries[twins[0][1] if twins else 0].origin_place)
