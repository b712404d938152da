"""`Term`s over tables that are partly blank.

A figure that cannot be worked out is NaN here, and empty text in a cell. Arithmetic on either gives the same again, and
a sum passes over both. A blank that the filer left is NaN too, but a sheet takes it for 0: test it with `is_number`.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from xlpricing.exhibits.terms import Term, constant
from xlpricing.methods.rate_indication.experience.tables import LAST_YEAR
from xlpricing.policy.dates import EXCEL_DAY_ZERO

NOTHING = Term(np.nan, "NA()", " ")


class Stacked(Term):
    """A column with a formula of its own in each row."""

    def __init__(self, rows: Sequence[Term], words: str) -> None:
        super().__init__(np.array([float(row.value) for row in rows]), "", words)
        self.formulas = [row.formula for row in rows]


def said(term: Term, words: str) -> Term:
    """A term, with other words to print for its formula."""
    return Term(term.value, term.formula, words, term.binding)


def called(function: str, value: Any, *arguments: Term | float) -> Term:
    """A worksheet function of some terms, with the value that it has."""
    terms = [*map(constant, arguments)]
    words = f"{function.lower()}({', '.join(each.words for each in terms)})"
    return Term(value, f"{function}({','.join(each.formula for each in terms)})", words)


def at(column: Term, place: str, value: Any = None) -> Term:
    """Some other rows of a column, such as `all` or `prev`."""
    return Term(column.value if value is None else value, column.formula.replace("}", f":{place}}}"), column.words)


def whole(column: Term) -> Term:
    return at(column, "all")


def across(column: Term) -> Term:
    """A whole column, to be combined with each row of another table and then added up by `total_across`."""
    return at(column, "all", np.asarray(column.value)[:, None])


def total_across(term: Term) -> Term:
    return called("SUMPRODUCT", np.sum(term.value, axis=0), term)


def is_number(term: Term) -> Term:
    return called("ISNUMBER", np.isfinite(term.value), term)


def is_blank(term: Term) -> Term:
    return is_not(is_number(term))


def is_not(condition: Term) -> Term:
    return called("NOT", np.logical_not(condition.value), condition)


def _is_settled(condition: Term) -> bool:
    """Whether a condition reads no cell, as where a filing leaves an input out."""
    return "{" not in condition.formula


def _joined(function: str, conditions: Sequence[Term], value: Any, *, deciding: bool) -> Term:
    """AND or OR, without the conditions that are settled. One of those that is `deciding` settles the whole."""
    live = [each for each in conditions if not _is_settled(each)]
    if any(_is_settled(each) and np.all(each.value == deciding) for each in conditions) or not live:
        return Term(value, "TRUE" if np.all(value) else "FALSE")
    return called(function, value, *live) if live[1:] else Term(value, live[0].formula)


def all_of(*conditions: Term) -> Term:
    return _joined("AND", conditions, reduce(np.logical_and, (each.value for each in conditions)), deciding=False)


def any_of(*conditions: Term) -> Term:
    return _joined("OR", conditions, reduce(np.logical_or, (each.value for each in conditions)), deciding=True)


def exceeds(first: Term | float, second: Term | float) -> Term:
    """False where either figure cannot be worked out."""
    gap = constant(first) - second
    return Term(gap.value > 0, f"IFERROR({gap.formula}>0,FALSE)")


def beyond(first: Term, second: Term | float) -> Term:
    """1 where the first figure is the greater, and else 0. Both are numbers, and either may be a range."""
    other = constant(second)
    return Term(1.0 * (first.value > other.value), f"({first.formula}>{other.formula})")


def where(condition: Term, then: Term | float, otherwise: Term | float = NOTHING) -> Term:
    first, second = constant(then), constant(otherwise)
    chosen = called("IF", np.where(condition.value, first.value, second.value), condition, first, second)
    return said(chosen, first.words)


def or_zero(term: Term) -> Term:
    """A cell's figure, or 0 if it has none."""
    return said(called("N", np.nan_to_num(term.value), term), term.words)


def previous(column: Term) -> Term:
    """The figure in the row before, or 0 if there is none."""
    return or_zero(at(column, "prev", np.r_[0, column.value[:-1]]))


def highest_before(column: Term) -> Term:
    """The greatest figure in the earlier rows, or 0 if there is none."""
    highest = np.maximum.accumulate(np.nan_to_num(column.value))
    return called("MAX", np.r_[0, highest[:-1]], at(column, "before"))


def log(term: Term) -> Term:
    return called("LN", np.log(term.value), term)


def exp(term: Term) -> Term:
    return called("EXP", np.exp(term.value), term)


def whole_part(term: Term) -> Term:
    return called("INT", np.floor(term.value), term)


def count(column: Term) -> Term:
    """How many figures a column has."""
    return called("COUNT", np.isfinite(column.value).sum(dtype=float), whole(column))


def has_any(column: Term) -> Term:
    return beyond(count(column), 0)


def total(*columns: Term) -> Term:
    """The sum of a column, or of the product of some, over the rows that have figures."""
    value = np.nansum(reduce(np.multiply, (each.value for each in columns)))
    summed = called("SUMPRODUCT" if columns[1:] else "SUM", value, *map(whole, columns))
    return said(summed, "sum of " + " x ".join(each.words for each in columns))


def total_after(column: Term, keys: Term, after: Term) -> Term:
    """The sum of a column, over the rows whose key is above some figure."""
    value = np.nansum(np.where(np.asarray(keys.value) > after.value, column.value, 0))
    return Term(value, f'SUMIFS({whole(column).formula},{whole(keys).formula},">"&({after.formula}))')


def figures_in(column: Term) -> Any:
    """The values of a column that are numbers."""
    values = np.ravel(column.value)
    return values[np.isfinite(values)]


def mean(column: Term) -> Term:
    figures = figures_in(column)
    average = called("AVERAGE", figures.mean() if figures.size else np.nan, whole(column))
    return said(average, f"mean of {column.words}")


def highest(column: Term) -> Term:
    """The greatest figure in a column, or 0 if it has none."""
    return called("MAX", max(figures_in(column), default=np.float64(0)), whole(column))


def lowest(column: Term) -> Term:
    """The least figure in a column, or 0 if it has none."""
    return called("MIN", min(figures_in(column), default=np.float64(0)), whole(column))


def entry(column: Term, row: Term) -> Term:
    """A worked-out column's figure in some row, counted from 1. There is none in row 0."""
    rows = np.nan_to_num(row.value).astype(int)
    found = called("INDEX", np.r_[np.nan, column.value][rows], whole(column), row)
    return said(where(exceeds(row, 0), found), column.words)


def looked_up(key: Term, keys: Term, column: Term) -> Term:
    """For each key, a worked-out column's figure in the row that has the same key."""
    matches = np.asarray(key.value)[:, None] == keys.value
    values = np.where(matches.any(axis=1), column.value[matches.argmax(axis=1)], np.nan)
    return Term(values, f"INDEX({whole(column).formula},MATCH({key.formula},{whole(keys).formula},0))", column.words)


def fitted_line(ys: Term, xs: Term) -> tuple[Term, Term]:
    """The intercept and the slope of a least-squares line. The two columns have figures in the same rows."""
    y, x = figures_in(ys), figures_in(xs)
    intercept = slope = np.nan
    if len(y) > 1:
        slope = np.sum((x - x.mean()) * (y - y.mean())) / np.sum((x - x.mean()) ** 2)
        intercept = y.mean() - slope * x.mean()
    return called("INTERCEPT", intercept, whole(ys), whole(xs)), called("SLOPE", slope, whole(ys), whole(xs))


def calendar_parts(day: Term) -> tuple[Term, Term, Term]:
    """The year, the month and the day of a date's serial number."""
    dates = np.datetime64(EXCEL_DAY_ZERO) + np.nan_to_num(day.value).clip(0, 1e6).astype(int).astype("timedelta64[D]")
    months = dates.astype("datetime64[M]")
    parts = months.astype(int) // 12 + 1970, months.astype(int) % 12 + 1, (dates - months).astype(int) + 1
    year, month, of_month = (np.where(np.isfinite(day.value), part, np.nan) for part in parts)
    return called("YEAR", year, day), called("MONTH", month, day), called("DAY", of_month, day)


def as_time(day: Term) -> Term:
    """A date in years, with twelve months of thirty days.

    >>> float(as_time(Term(45489, "{day}")).value) == 2024 + 6.5 / 12
    True
    """
    year, month, of_month = calendar_parts(day)
    time = year + (month - 1) / 12 + (of_month - 1) / 360
    return Term(time.value, f"({time.formula})", f"{day.words} in years")


def is_date(period: Term) -> Term:
    """Whether a cell that may hold a year or a date holds a date."""
    return exceeds(period, LAST_YEAR)
