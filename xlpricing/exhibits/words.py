"""Code names, as they are printed."""

import re
from typing import Any

from xlpricing.policy.assumptions import DECLARATIONS, Assumptions
from xlpricing.policy.dates import read_day
from xlpricing.policy.declaration import Kind
from xlpricing.policy.patterns import COLUMNS
from xlpricing.tax.lines import LINES, line_title

SPELLED = {"pv": "PV", "dcf": "DCF", "ncci": "NCCI", "irs": "IRS", "california": "California"}
CODE_NAME = re.compile(r"\b[a-z]+(?:_[a-z]+)+\b|\bncci\b")


def spoken(name: str) -> str:
    """A name in plain words, which still read back as that name.

    >>> spoken("pv_offset"), spoken("myers_cohn"), spoken("as_taxed")
    ('PV offset', 'Myers-Cohn', 'As taxed')
    """
    words = " ".join(SPELLED.get(word, word) for word in name.split("_")).replace("myers cohn", "Myers-Cohn")
    return words[0].upper() + words[1:]


def in_words(text: str) -> str:
    """A sentence of our own, with each input's label in place of its name."""

    def word(found: re.Match[str]) -> str:
        name = found[0]
        if name not in (
            *DECLARATIONS,
            *COLUMNS,
            "irs_factors",
            *(c for each in DECLARATIONS.values() for c in each.choices),
        ):
            return name
        label = DECLARATIONS[name].label if name in DECLARATIONS else spoken(name)
        label = f"{COLUMNS[name].label} pattern" if name in COLUMNS else label
        return label if found.start() == 0 else in_a_sentence(label)

    return CODE_NAME.sub(word, text)


def in_a_sentence(label: str) -> str:
    return label if label[:2].isupper() or label.startswith("Myers") else label[0].lower() + label[1:]


def as_shown(given: Assumptions, name: str) -> Any:
    """An assumption's value for a cell or a page. Choices are in words, and so is a date that was not typed as text."""
    value = getattr(given, name)
    if not isinstance(value, str):
        return value
    if name == "supporting_models":
        return ", ".join(spoken(each.strip()) for each in re.split("[,;]", value) if each.strip())
    if name == "line" and "_" in value and value in LINES:
        return line_title(value)
    if name == "effective_date" and re.fullmatch(r"[\d-]{5,10}", value) and (day := read_day(value)):
        return f"{day:%B} {day.day}, {day.year}"
    return spoken(value) if DECLARATIONS[name].choices else value


def unit_of(name: str) -> str:
    declared = DECLARATIONS[name]
    return (
        ""
        if declared.kind is Kind.TEXT or declared.unit in ("money", "count", "year", "factor", "beta", "weight")
        else declared.unit
    )
