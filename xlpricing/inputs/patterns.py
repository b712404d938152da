"""A table of shares by age to `Patterns`."""

import re
from functools import lru_cache

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.patterns import RESCALING_TOLERANCE
from xlpricing.finance.series import Series, carried_down, change
from xlpricing.inputs.cells import Cells, naming_cells
from xlpricing.inputs.tables import Table, read_table
from xlpricing.models.patterns import COLUMNS, SHARES, Patterns
from xlpricing.vocabulary import Vocabulary, shorten, squash

AGE_IN_MONTHS = ("age_months", "Age in months", "months", "month")
OTHER_WORDINGS = {"age_years": ("age", "years", *AGE_IN_MONTHS)}
HEADINGS = Vocabulary({name: (column.label, *OTHER_WORDINGS.get(name, ())) for name, column in COLUMNS.items()})
NAME_HEADING = Vocabulary({"pattern": ["patterns", "pattern name", "name"]})
CUMULATIVE = re.compile(r"cumulative|^cum|cum$")


def read_patterns(cells: Cells) -> Patterns:
    return _patterns(read_table(cells, HEADINGS, ["age_years", "loss_paid"], _find_heading))


def read_named_patterns(cells: Cells, name: str) -> Patterns:
    """One of several patterns in a table whose `pattern` column names each row's own."""
    if cells.is_blank:
        raise InputError(f"{shorten(name)} picks a pattern, but other_patterns is blank. Give that table.")

    def find(heading: object) -> str | None:
        return NAME_HEADING.find(heading) or _find_heading(heading)

    table = read_table(cells, HEADINGS, ["age_years", "loss_paid", "pattern"], find)
    names = table.texts("pattern")
    if None in names:
        raise table.error("this row has no pattern name. Enter it.", "pattern", names.index(None))
    known = Vocabulary({each: () for each in names if each})
    rows = [row for row, each in zip(table.rows, names, strict=True) if squash(each or "") == squash(name)]
    if not rows:
        raise InputError(known.unknown(name, "among the other patterns"))
    columns = {key: index for key, index in table.columns.items() if key != "pattern"}
    with naming_cells(cells):
        return _patterns(table._replace(columns=columns, rows=rows))


def _patterns(table: Table) -> Patterns:
    ages = _ages(table)
    columns = {}
    for name in table.columns.keys() - {"age_years"}:
        values = table.array(name)
        if name == "loss_paid" or np.count_nonzero(np.isnan(values)) < len(values):
            columns[name] = _shares(table, name, values) if name in SHARES else _ratios(table, name, values)
    return Patterns(ages, **columns)


def _find_heading(heading: object) -> str | None:
    return _find_words(heading) if isinstance(heading, str) else None


@lru_cache(maxsize=1024)
def _find_words(heading: str) -> str | None:
    share = HEADINGS.find(CUMULATIVE.sub("", squash(heading)).replace("incremental", ""))
    return share if share in SHARES else HEADINGS.find(heading)


def _ages(table: Table) -> Series:
    ages = table.array("age_years")
    if np.isnan(ages).any():
        raise table.blank("age_years", int(np.argmax(np.isnan(ages))))
    heading = squash(table.heading("age_years"))
    if "month" in heading:
        return ages / 12
    could_be_months = ages.max() >= 3 and (ages == np.rint(ages)).all()
    if could_be_months and ("year" not in heading or (len(ages) > 2 and ages.max() >= 12 and not (ages % 3).any())):
        cure = "add a row for age 1" if "year" in heading else "head them age_years"
        raise table.error(f"these ages could be months. If so head them age_months; if not, {cure}.", "age_years")
    return ages


def _shares(table: Table, name: str, values: Series) -> Series:
    """Incremental shares. A column that never falls and ends at 100% can only be cumulative."""
    heading, is_blank = squash(table.heading(name)), np.isnan(values)
    shares = np.where(is_blank, 0.0, values)
    is_cumulative = bool(CUMULATIVE.search(heading))
    if not is_cumulative and "incremental" not in heading and shares.sum() > 1 + RESCALING_TOLERANCE:
        given = values[~is_blank]
        is_cumulative = abs(given[-1] - 1) <= RESCALING_TOLERANCE and bool((np.diff(given) >= 0).all())
    return change(carried_down(values)) if is_cumulative else shares


def _ratios(table: Table, name: str, values: Series) -> Series:
    if name == "yield_path" or not np.isnan(values).any():
        return values
    first, last = np.flatnonzero(~np.isnan(values))[[0, -1]]
    values[:first], values[last:] = 0, values[last]
    if np.isnan(values).any():
        gap = int(np.argmax(np.isnan(values)))
        raise table.error(f"{name} is blank between two ratios, which could mean 0 or no change. Enter it.", name, gap)
    return values
