"""Matching a typed label to a name, whatever its case, spacing or punctuation."""

import difflib
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache, partial

OPPOSITES = (
    ("(?<!non)(?<!not)(?<!un)taxable", "exempt|(?:non|not|un)tax|taxfree|muni"),
    ("occur", "claimsmade"),
    ("liab|bodily", "physical|collision|property"),
    ("privateauto|commercialauto$|autoliab", "physical|collision|comprehensive"),
    ("private|personal", "commercial"),
    ("(?<!un)paid", "unpaid|incurred"),
    ("(?<!un)earned", "unearned|written"),
    ("gross", "^net|net$"),
    ("fixed", "variable"),
    ("pretax|beforetax", "aftertax|posttax"),
    ("^min", "^max"),
    ("longt", "shortt"),
    ("cumul", "increment"),
    ("accidentyear", "policyyear|calendaryear"),
    ("premiumtosurplus", "surplustopremium"),
)
"""Patterns in squashed labels. A label with one of a pair is never offered for a label with the other."""


@lru_cache(maxsize=4096)
def squash(label: str) -> str:
    """
    >>> squash(" Loss & ALAE: ")
    'lossandalae'
    """
    return re.sub(r"[\W_]", "", label.casefold().replace("&", "and"))


class Vocabulary:
    """Names, each with the other wordings that mean it."""

    def __init__(self, wordings: Mapping[str, Iterable[str]]) -> None:
        self.names = list(wordings)
        self._names = {squash(word): name for name, others in wordings.items() for word in (name, *others)}
        # Headings among the labels are looked up on every recalculation.
        self._suggestion = lru_cache(1000)(self._nearest_alike)
        self._close_matches = lru_cache(1000)(partial(difflib.get_close_matches, possibilities=self._names, n=1))

    def find(self, label: object) -> str | None:
        return self._names.get(squash(label)) if isinstance(label, str) else None

    def nearest(self, label: object, likeness: float = 0.0) -> str | None:
        close = self._close_matches(squash(str(label)[:80]), cutoff=likeness)
        return self._names[close[0]] if close else None

    def is_misspelt(self, label: object) -> bool:
        """Too near a name to be taken for a title or a remark."""
        return isinstance(label, str) and self.nearest(label, 0.8) is not None

    def unknown(self, label: object, what: str) -> str:
        """The message for a label that is not in the vocabulary."""
        likeness = 0.8 if len(self.names) <= 8 else 0
        if suggestion := self._suggestion(squash(str(label)[:80]), likeness):
            return f"{shorten(label)} is not {what}. Did you mean {suggestion}?"
        return f"{shorten(label)} is not {what}. Use one of: {', '.join(self.names)}."

    def _nearest_alike(self, typed: str, likeness: float) -> str | None:
        """The nearest name that does not mean the opposite."""
        for wording in difflib.get_close_matches(typed, self._names, len(self._names) or 1, likeness):
            name = self._names[wording]
            if not _are_opposite(typed, wording) and not _are_opposite(typed, squash(name)):
                return name
        return None


def _are_opposite(typed: str, wording: str) -> bool:
    for one, other in ((typed, wording), (wording, typed)):
        if re.search(f"(?:non|not|un){re.escape(other)}", one):
            return True
        for first, second in OPPOSITES:
            is_first = re.search(first, one) and not re.search(second, one)
            if is_first and re.search(second, other) and not re.search(first, other):
                return True
    return False


def shorten(value: object) -> str:
    """A value for quoting in a one-line message."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
