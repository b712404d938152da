"""A clean triangle, retyped at random, gives the same pattern or a refusal, and never another number."""

import datetime
import random

import pytest
from pytest import approx

from tests.support.triangles import across, by_hand, month_end, pattern, serial
from xlpricing import InputError

UNITS = {1: "month", 3: "quarter", 12: "year"}
DATES = [
    lambda date: date,
    serial,
    str,
    lambda date: f"{date.month}/{date.day}/{date.year}",
    lambda date: f"{date:%Y%m}",
]


def payments(draw, length, step):
    """Cumulative amounts by first month and age, and the same by accident year at year ends."""
    first, years = draw.randint(1990, 2020), draw.randint(2, 5)
    end, paid, size = 12 * (first + years), {}, draw.choice([50, 3000, 60_000])
    for start in range(12 * first, end, length):
        total = 0
        for age in range(step, end - start + 1, step):
            paid[start, age] = total = total + draw.randint(size // 20, size)
    annual = {
        year: [
            sum(paid[start, 12 * (valued + 1) - start] for start in range(12 * year, 12 * year + 12, length))
            for valued in range(year, first + years)
        ]
        for year in range(first, first + years)
    }
    return paid, annual


def period_names(draw, length):
    """A function from a period's first month to its label."""
    date = draw.choice(DATES)
    named = {
        12: lambda month: month // 12,
        3: lambda month: f"{month // 12}Q{month % 12 // 3 + 1}",
        1: lambda month: f"{month_end(month):%b-%Y}",
    }[length]
    return named, lambda month: date(month_end(month + length - 1)), date


def retyped(draw):
    length = draw.choice([12, 12, 12, 3, 1])
    step = draw.choice([months for months in UNITS if months <= length])
    paid, annual = payments(draw, length, step)
    named, ended, date = period_names(draw, length)
    origin = draw.choice([named, ended, lambda month: date(datetime.date(month // 12, month % 12 + 1, 1))])
    valued = draw.choice(period_names(draw, step)[:2])
    unit = UNITS[step]
    heading, development = draw.choice(
        [
            (draw.choice(["Age (months)", "age"]), lambda start, age: age),
            (draw.choice([f"Development {unit}", f"lag_{unit}s", "dev"]), lambda start, age: age // step),
            (f"Lag in {unit}s", lambda start, age: age // step - 1),
            ("Maturity", lambda start, age: f"{age} mo"),
            ("Valuation", lambda start, age: valued(start + age - step)),
        ]
    )
    amount = draw.choice(["Paid", "CumPaidLoss_B", "Incremental payments ($000)"])
    if amount.startswith("Incr"):
        paid = {(start, age): total - paid.get((start, age - step), 0) for (start, age), total in paid.items()}
    number = draw.choice([float, "{:,}".format])
    cells = {(origin(start), development(start, age)): number(total) for (start, age), total in paid.items()}
    corner = draw.choice(["origin", f"Accident {UNITS[length]}"])
    if draw.random() < 0.35:
        rows = [[*key, value] for key, value in cells.items()]
        draw.shuffle(rows)
        order = draw.sample(range(3), 3)
        return [[row[at] for at in order] for row in [[corner, heading, amount], *rows]], annual
    side, top = (list(dict.fromkeys(labels)) for labels in zip(*cells, strict=True))
    filler = draw.choice([None, "NA", "-", 0, float("nan"), "XXX"])
    rows = [[label, *(cells.get((label, age), filler) for age in top)] for label in side[:: draw.choice([1, -1])]]
    if draw.random() < 0.3:
        top, rows = [*top, "Grand Total"], [[*row, 7] for row in [*rows, ["Grand Total", *[7] * len(top)]]]
    if draw.random() < 0.4:
        return [[amount], [None, corner], *across([[heading, *top], *rows])], annual
    return [[amount], [None, heading], [corner, *top], *rows], annual


@pytest.mark.slow
def test_a_retyped_triangle_gives_the_same_pattern_or_a_refusal():
    refused = []
    for seed in range(400):
        rows, annual = retyped(random.Random(seed))
        try:
            assert pattern(rows) == approx(by_hand(annual)), seed
        except InputError as error:
            refused.append((seed, str(error)))
    assert len(refused) < 10, refused
