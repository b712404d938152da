"""A small paid triangle, the chain ladder by hand, and the ways to retype a triangle."""

import datetime

import numpy as np

from xlpricing.udfs import PAYOUT_PATTERN

PAID = {2019: [310, 640, 820, 905], 2020: [355, 690, 915], 2021: [290, 615], 2022: [402]}
AGES = [12, 24, 36, 48]


def by_hand(paid):
    rows = list(paid.values())
    links = [
        sum(row[age] for row in rows if len(row) > age) / sum(row[age - 1] for row in rows if len(row) > age)
        for age in range(1, max(map(len, rows)))
    ]
    return np.diff([0, *(1 / np.prod(links[age:]) for age in range(len(links) + 1))]).tolist()


def pattern(*arguments):
    return [share for _, share in PAYOUT_PATTERN(*arguments)[1:]]


def body(paid=PAID, filler=None, origin=int):
    width = max(map(len, paid.values()))
    return [[origin(year), *row, *[filler] * (width - len(row))] for year, row in paid.items()]


def by_calendar_year(paid=PAID, filler=None):
    return [[year, *[filler] * (year - min(paid)), *row] for year, row in paid.items()]


def records(paid=PAID):
    return [(year, lag, amount) for year, row in paid.items() for lag, amount in enumerate(row, 1)]


def increments(paid=PAID):
    return {year: np.diff([0, *row]).tolist() for year, row in paid.items()}


def across(rows):
    width = max(map(len, rows))
    return [list(column) for column in zip(*([*row, *[None] * (width - len(row))] for row in rows), strict=True)]


def serial(date):
    return float((date - datetime.date(1899, 12, 30)).days)


def month_end(month):
    """Of a month counted from January of year 0."""
    year, index = divmod(month + 1, 12)
    return datetime.date(year, index + 1, 1) - datetime.timedelta(days=1)
