"""Scenarios tables as they are printed and annotated. Each premium is checked against the policy priced alone."""

import csv
import datetime
from functools import cache

import pytest
from pytest import approx

from tests.support.books import APPENDIX_B, appendix_b_cells, run, save_book
from xlpricing import InputError, udfs

CELLS = appendix_b_cells()
HEADER = ["Scenario", "Ultimate loss", "Target return"]
LOW, HIGH = ["Low", 800, 0.1], ["High", 1300, 0.14]
ANYWHERE = [
    ["Page 1 of 2"],
    [None, None, "Page 2"],
    ["- 2 -"],
    HEADER,
    ["Printed 12/20/2026 9:14 AM"],
    ["Printed December 20", 2026],
    ["Run date: 2026-12-20"],
    [datetime.datetime(2026, 12, 20)],
    ["Source: reserve review", " third quarter"],
    ["Note 2: base case as filed"],
    ["* Before reinsurance"],
    ["(1) Preliminary"],
    ["--------", "-----", "-----"],
    ["Subtotal", 800],
    ["TOTAL:", 2100, 0.24],
]
BELOW = [
    [["All figures are illustrative and subject to review"]],
    [["Not for filing."]],
    [[], ["Acme Mutual"]],
    [[], ["Figures are rounded", " and may not add up"]],
    [["Ohio total", 2100]],
    [[None, 2100]],
]


@cache
def premium(**changes):
    return udfs.EQUITY_FLOW_PREMIUM(CELLS[0] | changes, *CELLS[1:])


def both():
    return [premium(ultimate_loss=loss, target_return=target) for _, loss, target in (LOW, HIGH)]


def premiums(rows):
    return [row[1] for row in udfs.PRICE_SCENARIOS(rows, *CELLS, None, "premium")[1:]]


@pytest.mark.parametrize("line", ANYWHERE, ids=str)
def test_a_total_a_footnote_or_a_page_line_is_no_scenario(line):
    assert premiums([HEADER, LOW, line, HIGH, line]) == approx(both())


@pytest.mark.parametrize("lines", BELOW, ids=str)
def test_a_line_under_the_table_is_no_scenario(lines):
    assert premiums([HEADER, LOW, HIGH, *lines]) == approx(both())


@pytest.mark.parametrize(
    "lines",
    [
        [["Plan"]],
        [[], ["As filed"]],
        [["Base case, with the rates that were approved last year"]],
        [["Total return view"]],
        [["Page Mutual"]],
        [["Run 3"]],
    ],
    ids=str,
)
def test_a_name_with_no_changes_is_the_base_case(lines):
    assert premiums([HEADER, LOW, HIGH, *lines]) == approx([*both(), premium()])


def test_a_name_that_only_looks_like_a_total_or_a_footnote_is_priced():
    rows = [HEADER[:2], ["(1) Plan"], ["(2) Low", 800], ["Total loss", 5000]]
    assert premiums(rows) == approx([premium(), premium(ultimate_loss=800), premium(ultimate_loss=5000)])


@pytest.mark.parametrize("name", ["Continued growth", "Run on the bank", "Updated by 5%", "Source: broker", "Average"])
def test_a_row_with_figures_is_a_scenario_whatever_its_name(name):
    assert premiums([HEADER, LOW, [name, *HIGH[1:]]]) == approx(both())


def test_a_mistyped_figure_is_not_taken_for_a_footnote():
    *_, last = udfs.PRICE_SCENARIOS([HEADER, LOW, [], ["High", "lots"]], *CELLS)
    assert "'lots', not a number" in last[-1]


def test_a_table_with_no_names_has_footnotes_too():
    rows = [["ultimate_loss"], [800], [], ["From the reserve review"], ["Page 1"]]
    assert premiums(rows) == approx([premium(ultimate_loss=800)])


def test_a_second_header_in_another_order_is_refused():
    with pytest.raises(InputError, match="starts a second table"):
        premiums([HEADER, LOW, ["Scenario", "Target return", "Ultimate loss"], ["High", 0.14, 1300]])


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_the_command_lists_the_lines_that_it_passed_over(tmp_path, suffix):
    rows = [
        ["Rate review"],
        HEADER,
        LOW,
        ["Page 1 of 2"],
        ["Rate review"],
        HEADER,
        HIGH,
        ["Total", 2100],
        ["Source: us"],
    ]
    path = tmp_path / f"table{suffix}"
    if suffix == ".xlsx":
        save_book(path, Scenarios=rows)
    else:
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    first, *others = run("scenarios", APPENDIX_B, path, "-o", tmp_path / "out.csv").stdout.splitlines()
    assert "2 of 2 scenarios priced" in first
    assert [line.partition("!")[2] for line in others] == [
        "A4, a page line: 'Page 1 of 2'",
        "A5, a repeated heading: 'Rate review'",
        "A6, a repeated heading: 'Scenario'",
        "A8, a total: 'Total'",
        "A9, a footnote: 'Source: us'",
    ]


@pytest.mark.parametrize(
    "head",
    [
        [["Scenario", "Ultimate loss ($000)", "Target return (%)"]],
        [["Scenario", "Ultimate loss, in thousands", "Target return in percent"]],
        [HEADER, [None, "$000", "%"]],
        [HEADER, ["-", "$000", "%"]],
        [HEADER, ["Units", "thousands", "percent"]],
    ],
)
def test_units_in_the_headings_count(head):
    assert premiums([*head, ["Low", 0.8, 10], ["High", 1.3, "14%"]]) == approx(premiums([HEADER, LOW, HIGH]))


def test_a_term_in_months_is_converted():
    assert premiums([["Scenario", "Policy term (months)"], ["Year", 12]]) == approx([premium()])


def test_cells_that_show_percents_are_not_divided_again():
    assert premiums([[*HEADER[:2], "Target return (%)"], LOW, HIGH]) == approx(premiums([HEADER, LOW, HIGH]))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Target return (%)", "Premium tax ratio (%)"], [12, 0.5], [14, 0.5]], "could mean 0.5% or 50%"),
        ([["Scenario", "Ultimate loss (%)"], ["Up", 110]], "a unit that it cannot have"),
    ],
)
def test_a_doubtful_unit_is_not_priced(rows, message):
    assert message in str(udfs.PRICE_SCENARIOS(rows, *CELLS)[1])


def test_a_premium_in_thousands_is_converted():
    thousands = udfs.PRICE_SCENARIOS([["Scenario", "Premium ($000)"], ["Filed", 1.25]], *CELLS)
    assert thousands == udfs.PRICE_SCENARIOS([["Scenario", "Premium"], ["Filed", 1250]], *CELLS)


def test_a_base_case_between_asterisks_is_no_footnote():
    assert premiums([HEADER, ["**Base**"], LOW]) == approx(premiums([HEADER, ["Base"], LOW]))


def test_a_dash_is_taken_neither_for_zero_nor_for_no_change():
    low, dashed = udfs.PRICE_SCENARIOS([HEADER, LOW, ["Same loss", "-", 0.1]], *CELLS)[1:]
    assert low[1] == approx(both()[0]) and dashed[1] == "" and "a dash may mean 0 or no change" in dashed[-1]
