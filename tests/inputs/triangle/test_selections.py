"""Selected factors are placed by their headings, and factors to ultimate are not taken for link ratios."""

import pytest
from pytest import approx

from tests.support.triangles import AGES, across, body, pattern
from xlpricing import InputError

WIDE = [["AY", *AGES], *body()]
LINKS, TAIL = [2, 1.25, 1.1], 1.05
TO_ULTIMATE = [2 * 1.25 * 1.1 * TAIL, 1.25 * 1.1 * TAIL, 1.1 * TAIL, TAIL]


@pytest.mark.parametrize("turn", [list, across])
@pytest.mark.parametrize(
    ("selections", "tail"),
    [
        ([["12-Ult", "24-Ult", "36-Ult", "48-Ult"], TO_ULTIMATE], None),
        ([["12 to ultimate", "24 to ultimate", "36 to ultimate"], TO_ULTIMATE[:3]], TAIL),
        ([["CDF", *TO_ULTIMATE]], TAIL),
        ([["Cumulative factor", *TO_ULTIMATE]], None),
        ([["Age", *AGES], ["Factor to ultimate", *TO_ULTIMATE]], None),
        ([["12-24", "24-36", "36-48", "48-Ult"], [*LINKS, TAIL]], None),
        ([["36:48", "24:36", "12:24"], LINKS[::-1]], TAIL),
        ([[None, "1-2", "2-3", "3-4", "Tail"], ["Average", 9, 9, 9], ["Selected", *LINKS, TAIL]], None),
        ([["0-1", "1-2", "2-3"], LINKS], TAIL),
        ([["Selected LDF", *LINKS]], TAIL),
    ],
)
def test_selections_give_the_shares_that_they_imply(selections, tail, turn):
    shares = pattern(WIDE, turn(selections), tail)
    assert [sum(shares[:years]) for years in (1, 2, 3, 4)] == approx([1 / factor for factor in TO_ULTIMATE])


def test_intervals_need_not_start_at_the_first():
    want = pattern(WIDE, [[None, 1.25, 1.1]])
    assert pattern(WIDE, [["24-36", "36-48"], [1.25, 1.1]]) == want
    assert pattern(WIDE, [["24-36", 1.25], ["36-48", 1.1]]) == want
    assert pattern(WIDE, [["24-36", 1.25]]) == pattern(WIDE, [["24-36"], [1.25]]) == pattern(WIDE, [[None, 1.25]])


@pytest.mark.parametrize(
    ("selections", "tail", "message"),
    [
        ([["12-Ult", "24-Ult"], [3, 1.5]], None, "no one link ratio"),
        ([["CDF", *TO_ULTIMATE]], 1.2, "but tail is 1.2"),
        ([["3-6", "6-9"], [2, 1.5]], None, "not a year of development"),
        ([["12-36", "36-48"], [2, 1.5]], None, "not a year of development"),
        ([["48-60"], [1.02]], None, "past the triangle's 4 years"),
        ([["12-24", "12-24"], [2, 3]], None, "has a factor already"),
        ([["24-36", "36-48"], [1.2, 0.5]], None, r"row 2, column 2\): A link ratio is 0.5"),
    ],
)
def test_selections_with_no_one_reading_are_refused(selections, tail, message):
    with pytest.raises(InputError, match=message):
        pattern(WIDE, selections, tail)


def test_a_quarterly_triangle_needs_its_selections_headed():
    quarterly = [["AY", *range(3, 25, 3)], [2020, *range(10, 90, 10)]]
    assert pattern(quarterly, [["12-24"], [4]]) == approx([0.25, 0.75])
    with pytest.raises(InputError, match="head them 12-24"):
        pattern(quarterly, [4])
