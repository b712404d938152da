"""The IRS tables that ship in `data/`, and any newer factors that a user adds."""

import csv
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.series import Series, as_series, change
from xlpricing.tax.law import BEFORE_2018
from xlpricing.tax.lines import find_line
from xlpricing.tax.payment_pattern import extended


class Published(NamedTuple):
    factors: Series
    source: str


class Rate(NamedTuple):
    rate: float
    source: str


@dataclass(frozen=True, init=False, eq=False)
class IrsTables:
    """Tax discount factors by line and accident year, such as those of a newer Revenue Procedure.

    They take the place of the built-in ones.
    """

    factors: dict[tuple[str, int], Published]
    """The factors and their source, by line and accident year."""

    def __init__(self, factors: Mapping[tuple[str, int], ArrayLike], source: str = "the table supplied") -> None:
        checked = {
            (find_line(line), year): Published(check_factors(column, "irs_tables"), source)
            for (line, year), column in factors.items()
        }
        object.__setattr__(self, "factors", checked)


def check_factors(values: ArrayLike, field: str) -> Series:
    factors = as_series(values, field)
    (outside,) = ((factors <= 0) | (factors > 1)).nonzero()
    if outside.size:
        raise InputError(
            f"An IRS factor is {factors[outside[0]]:g}. Enter a decimal above 0 and up to 1, such as 0.8678.",
            field=field,
            row=int(outside[0]),
        )
    return factors


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader((Path(__file__).parent / "data" / name).read_text(encoding="utf-8").splitlines()))


def _decimal(percent: str) -> float:
    return float(f"{percent}e-2")


@cache
def published_rates() -> dict[int, Rate]:
    return {
        int(row["accident_year"]): Rate(_decimal(row["rate_pct"]), row["authority"].partition(" (")[0])
        for row in _rows("interest_rates.csv")
    }


@cache
def published_factors() -> dict[tuple[str, int], Published]:
    by_age: dict[tuple[str, int, str], dict[int, float]] = defaultdict(dict)
    for row in _rows("patterns_and_factors_2012.csv") + _rows("factors_2018_on.csv"):
        by_age[row["line"], int(row["accident_year"]), row["source"]][int(row["age"])] = _decimal(row["factor_pct"])
    return {
        (line, year): Published(as_series([column[age] for age in range(len(column))], "factors"), source)
        for (line, year, source), column in by_age.items()
    }


@cache
def determined_patterns() -> dict[tuple[str, int], Series]:
    """Shares by year, for each line and determination year. An inferred pattern shows nothing paid in year 0."""
    cumulative, inferred = defaultdict(list), defaultdict(list)
    for row in _rows("patterns_and_factors_2012.csv"):
        if row["cumulative_paid_pct"]:
            cumulative[row["line"], 2012].append(_decimal(row["cumulative_paid_pct"]))
    for row in _rows("patterns_inferred.csv"):
        inferred[row["line"], int(row["determination_year"])].append(float(row["share_of_age0_unpaid"]))
    patterns = {key: extended(change(np.array(paid)), BEFORE_2018) for key, paid in cumulative.items()}
    return patterns | {key: np.r_[0.0, shares] / sum(shares) for key, shares in inferred.items()}
