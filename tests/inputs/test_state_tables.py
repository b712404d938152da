"""Tables of states as filings write them: units, summary rows, dates and lines."""

import datetime

import pytest
from pytest import approx

from tests.inputs.test_scenario_tables import CELLS, premium, premiums
from xlpricing import InputError, udfs
from xlpricing.inputs.asset_kinds import KINDS
from xlpricing.policy.dates import read_day
from xlpricing.tax.lines import SPELLINGS, find_line
from xlpricing.vocabulary import Vocabulary

HEADER = ["State", "Premium tax ratio"]
STATES = [["Utah", 0.02], ["Maine", 0.03]]


@pytest.mark.parametrize("others", [(2.25, 2), ("2.25", "2"), ("2.25%", "2%"), (2.25, 0.75)])
def test_a_column_has_one_unit(others):
    rows = [HEADER, ["Utah", others[0]], ["Maine", others[1]], ["Idaho", 0.5]]
    assert "0.5, which means 50%, but others" in udfs.PRICE_SCENARIOS(rows, *CELLS)[-1][-1]


@pytest.mark.parametrize("other", [2.25, "2.25%"])
def test_a_decimal_beside_a_percent_is_priced(other):
    assert premiums([HEADER, ["Utah", other], ["Maine", 0.03]])[1] == approx(premium(premium_tax_ratio=0.03))


@pytest.mark.parametrize(
    "foot",
    [
        *([name, 0.027] for name in ("Average", "Weighted avg.", "U.S. median", "Total, all states", "Total/Average")),
        *(["Countrywide", 0.025], ["All states", 0.05], [None, 0.05]),
    ],
    ids=str,
)
def test_a_total_or_an_average_is_no_state(foot):
    assert premiums([HEADER, *STATES, foot]) == approx([premium(premium_tax_ratio=rate) for _, rate in STATES])


def test_countrywide_with_its_own_figure_is_priced():
    assert premiums([HEADER, *STATES, ["Countrywide", 0.04]])[2] == approx(premium(premium_tax_ratio=0.04))


def test_a_header_too_far_down_is_told_the_limit():
    with pytest.raises(InputError, match="first 50 rows"):
        premiums([*[["A title"]] * 50, HEADER, *STATES])


def test_dates_as_filings_write_them():
    typed = (
        "Sept. 1, 2027; Sep. 1 2027; SEPTEMBER 1ST, 2027; 1st of September 2027; Wednesday, September 1, 2027; "
        "2027/09/01; 2027.09.01; 20270901; 9/1/2027 0:00; 9/1/27 12:00:00 AM; 2027-09-01T00:00:00; 01SEP2027; "
        "1-Sep-27; September 1, 2027 at 12:01 a.m.; 46631.0"
    )
    assert {text: read_day(text) for text in typed.split("; ")} == dict.fromkeys(
        typed.split("; "), datetime.date(2027, 9, 1)
    )


@pytest.mark.parametrize("text", ["1.9.2027", "13/1/2027", "Sept. 31, 2027", "Sept. 2027", "On approval", "2027"])
def test_an_unclear_date_is_not_read(text):
    assert read_day(text) is None


@pytest.mark.parametrize(
    ("line", "names"),
    {
        "private_auto": "Private passenger auto liability/medical; 19.1, 19.2 Private passenger auto liability; "
        "19.1 Private passenger auto no-fault (personal injury protection); Part 3B",
        "commercial_auto": "19.4 Other commercial auto liability; Line 19.4; Commercial automobile liability",
        "multiple_peril": "Homeowners multiple peril; 04 - Homeowners multi-peril; Aircraft (all perils); "
        "5.1 Commercial multiple peril (non-liability portion); "
        "Special liability (ocean marine, aircraft (all perils))",
        "auto_physical_damage": "Private passenger auto physical damage; 21.2 Commercial auto physical damage",
        "other_liability_claims_made": "17.2 Other liability - claims-made; 17.2 Other liability; "
        "Schedule P - Part 1H - Section 2 - Other liability - claims-made",
        "special_property": "1. Fire; 2.2 Multiple peril crop; Burglary & theft",
    }.items(),
)
def test_lines_as_the_statement_names_them(line, names):
    assert {find_line(name) for name in names.split("; ")} == {line}


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("17", "two IRS lines"),
        ("18. Products liability", "two IRS lines"),
        ("17.1 Other liability, claims-made", "not its number"),
        ("19", "not the number of one"),
    ],
)
def test_an_unclear_line_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        find_line(typed)


@pytest.mark.parametrize(
    ("vocabulary", "typed", "opposite"),
    [
        (KINDS, "Non-taxable", "taxable"),
        (KINDS, "Untaxable bonds", "taxable"),
        (SPELLINGS, "Private passenger auto collision", "private_auto"),
        (Vocabulary({"medical liability occurrence": []}), "medical liability claims-made", "medical"),
        (Vocabulary({"earned premium": []}), "unearned premium", "earned"),
    ],
)
def test_a_suggestion_is_never_the_opposite(vocabulary, typed, opposite):
    assert f"Did you mean {opposite}" not in vocabulary.unknown(typed, "known")


@pytest.mark.parametrize("typed", ["7/1/27", "07/01/27", "7-1-27", "7/1/2027", "1-Jul-27"])
def test_a_date_in_figures_has_its_month_first(typed):
    assert read_day(typed) == datetime.date(2027, 7, 1)
