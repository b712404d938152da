"""A source belongs to the value that it was written for, so each workbook that we write records the pairs."""

import hashlib
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from importlib.resources import files

CITATIONS = "xlpricing_citations"
"""The hidden range that holds them."""


def citation(name: str, source: str, values: Iterable[object]) -> str:
    """The input's name, with digests of its source and of its values."""
    figures = (f"{value + 0.0:.10g}" if isinstance(value, float | int) else str(value) for value in values)
    digests = (
        hashlib.sha256(text.encode(errors="replace")).hexdigest()[:10] for text in (source.strip(), " ".join(figures))
    )
    return " ".join([name, *digests])


def stated_source(row: Sequence[object]) -> str | None:
    """What follows "Source:" at the start of a row, in that cell or the next."""
    if not (isinstance(row[0], str) and row[0].lower().startswith("source:")):
        return None
    beside = row[1] if len(row) > 1 and isinstance(row[1], str) else ""
    return row[0][len("source:") :].strip() or beside.strip() or None


def figures_in(rows: Iterable[Iterable[object]]) -> list[object]:
    return [value for row in rows for value in row if isinstance(value, float | int)]


def is_for_another_value(found: str, citations: Collection[str]) -> bool:
    return found not in citations and any(each.rpartition(" ")[0] == found.rpartition(" ")[0] for each in citations)


@cache
def first_citations() -> list[str]:
    """The citations of the first release's templates, which have no record of their own."""
    return (files(__package__) / "first_citations.txt").read_text(encoding="ascii").splitlines()
