"""A filing's printed formulas, worked out as a reviewer would: from the words and the printed figures alone."""

import re
from typing import NamedTuple

import numpy as np

from xlpricing.exhibits.words import in_a_sentence
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.policy.patterns import COLUMNS

NUMBERED = r"(?:Ex\. (\d+) )?\((\d+)\)"
ITEM = r"item\[\d+\]"
SHIFTED = rf"(?:\w+\({ITEM}\)|{ITEM})"
FUNCTIONS = {
    "prior": lambda column: np.r_[0, np.nan_to_num(column[:-1])],
    "next": lambda column: np.r_[np.nan_to_num(column[1:]), 0],
    "first": lambda column: column[0],
    "last": lambda column: column[-1],
    "rise_in": lambda column: np.diff(column, prepend=0),
    "fall_in": lambda column: -np.diff(column, prepend=0),
    "total": np.nansum,
    "sum": lambda *items: np.nansum(items, axis=0),
    "mean": lambda *items: np.nansum(items, axis=0) / np.isfinite(items).sum(axis=0).clip(1),
    "min": np.minimum,
    "max": np.maximum,
    "exp": np.exp,
}


class Reading(NamedTuple):
    printed: str
    value: object
    worked_out: object
    """None if the words are prose. For a line that cites columns, every figure that a choice of their rows gives."""

    @property
    def agrees(self):
        """A row that is left blank says nothing."""
        near = 1e-9 * max(1, np.nan_to_num(np.abs(self.value)).max())
        is_right = np.isnan(self.value) | (np.abs(self.value - self.worked_out) <= near)
        return bool(np.all(is_right) if np.ndim(self.value) else np.any(is_right))


def figure(item):
    """A line's number or a column's numbers, with NaN for a blank or for text."""
    value = item.values if hasattr(item, "values") else item.value
    is_text = isinstance(value, str) or np.asarray(value).dtype == object
    return np.full(np.shape(value), np.nan) if is_text else np.asarray(value, dtype=float)


def numbered_items(page):
    return {page.number(position): figure(item) for position, item in enumerate(page.items)}


def named_items(filing, shape):
    """What a formula cites by its label: assumptions, workings and the premium. A pattern's name is left as prose.

    Where two methods share a label, it means the one with the shape of the citing page's columns.
    """
    items = [item for page in filing.pages.workings for item in page.items]
    items += [line for line in filing.part.lines() if line.key == "premium"]
    labels = {item.label for item in items}
    shown = (item for page in filing.pages.exhibits for item in page.items)
    items += [item for item in shown if item.label in labels and shape and figure(item).shape == shape]
    typed = {DECLARATIONS[name].label: getattr(filing.assumptions, name) for name in filing.names}
    items.sort(key=lambda item: figure(item).shape != shape)
    found = {item.label: figure(item) for item in reversed(items)}
    found |= {label: value for label, value in typed.items() if isinstance(value, float | int)}
    names = {in_a_sentence(label): value for label, value in found.items()}
    return {name: value for name, value in names.items() if name.replace(" ", "_") not in COLUMNS}


def of_the_same_trial(names, label):
    """In the column "Surplus flow: NCCI, trial 0", the words "cash equity" mean that trial's."""
    _, colon, trial = label.rpartition(": ")
    ending = colon + trial
    own = {name.removesuffix(ending): value for name, value in names.items() if colon and name.endswith(ending)}
    return {name: value for name, value in own.items() if name in names and np.shape(value) == np.shape(names[name])}


def without_start(value, words, number):
    """A running product has nothing before it to multiply, so its words do not give the row where it starts."""
    if re.fullmatch(rf"prior \({number}\) [x/] (?:\(\d+\)|\(1 \+ \(\d+\)\))", words):
        return np.r_[np.nan, value[1:]]
    return np.r_[value[:-1], np.nan] if re.fullmatch(rf"\(\d+\) x next \({number}\)", words) else value


def readings(filing):
    """One for each line and column that prints a formula."""
    pages = filing.pages
    exhibits = {page.ordinal: numbered_items(page) for page in pages.exhibits}
    for page in (*pages.exhibits, *pages.workings):
        own, names = numbered_items(page), named_items(filing, figure(page.items[0]).shape)
        axes = {in_a_sentence(item.label): figure(item) for at, item in enumerate(page.items) if not page.number(at)}
        for position, item in enumerate(page.items):
            label, words = pages.label(page, position)
            if words := words.removeprefix("= "):
                value = without_start(figure(item), words, page.number(position))
                known = names | of_the_same_trial(names, item.label) | axes
                worked_out = work_out(words, own, exhibits, known, is_line=not value.ndim)
                yield Reading(f"{page.heading}, {label} = {words}", value, worked_out)


def work_out(words, own, exhibits, names, *, is_line=False):
    """`own` has the page's figures by number, `exhibits` has each exhibit's, and `names` has figures by label.

    >>> work_out("2 x (1) ^ 2 - sum of Ex. 4 (3) x rate", {1: 5}, {4: {3: np.array([1, 2])}}, {"rate": 0.5})
    np.float64(48.5)
    >>> work_out("(1), discounted", {1: 5}, {}, {}) is None
    True
    """
    items = []

    def held(value):
        items.append(value)
        return f"item[{len(items) - 1}]"

    def page_of(exhibit):
        return exhibits[int(exhibit)] if exhibit else own

    def span(found):
        function, exhibit, first, _, last = found.groups()
        return f"{function}({','.join(held(page_of(exhibit)[at]) for at in range(int(first), int(last) + 1))})"

    present = sorted((name for name in names if name in words and re.match("[A-Za-z]", name)), key=len, reverse=True)
    text = re.sub(rf"(sum|mean) of {NUMBERED} to {NUMBERED}", span, words)
    text = re.sub(NUMBERED, lambda found: held(page_of(found[1])[int(found[2])]), text)
    for name in present:
        text = re.sub(rf"(?<!\w){re.escape(name)}(?![\w\[(])", lambda found: held(names[found[0]]), text)
    text = re.sub(
        rf"(prior|next|first|last|rise in|fall in) ({ITEM})", lambda f: f"{f[1].replace(' ', '_')}({f[2]})", text
    )
    # Amid a column's formula, "sum of" takes one column. Elsewhere it takes the whole product that follows.
    if not is_line:
        text = re.sub(rf"(?<=[-+] )sum of ({ITEM})", r"total(\1)", text)
    text = re.sub(rf"sum of ({SHIFTED}(?: x {SHIFTED})*)", r"total(\1)", text)
    text = text.replace(" x ", " * ").replace("^", "**")
    if re.search("[A-Za-z;]", re.sub(rf"{ITEM}|\b(?:{'|'.join(FUNCTIONS)})\(", "", text)):
        return None
    with np.errstate(all="ignore"):
        found = eval(text, {"item": items, **FUNCTIONS})
        if is_line and np.ndim(found):
            return eval(text, {"item": np.meshgrid(*items, sparse=True), **FUNCTIONS})
    return found
