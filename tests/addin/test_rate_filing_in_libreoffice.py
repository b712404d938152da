"""The rate filing template, from a pasted triangle to an exhibit that recalculates with nothing installed."""

import datetime

import pytest
from pytest import approx

from tests.support.addin_in_libreoffice import template
from tests.support.books import page_texts, priced, refusal, run
from tests.support.libreoffice import Office
from tests.support.rate_filing import NAMES, TEMPLATE, Typed, expected, paste, results, step_cell, type_in
from tests.support.recalculation import Saved, by_ironcalc, by_libreoffice, disagreements
from tests.support.xlwings_bridge import call_udf
from xlpricing.policy.dates import nearest_inception
from xlpricing.policy.examples import TRIANGLE

COMP = Typed(TRIANGLE, "Workers' compensation", tail=1.05)


@pytest.fixture
def book(office, python):
    with template(office, "rate_filing") as document:
        yield document


def export(book, folder, name):
    """As the button does it: from a copy of the workbook as it stands."""
    copy, target = book.save(folder / "copy.xlsx"), folder / name
    reply = call_udf("xlpricing.addin.bridge", "act", ("export", "//", str(copy), str(target)))
    assert reply[0] == "written", reply
    return target


def assert_agrees_throughout(office, book, folder, typed):
    type_in(book, typed)
    figures = approx(expected(typed), rel=1e-9)
    assert results(book) == figures
    saved = Saved(export(book, folder, "filing.xlsx"))
    for found in (by_ironcalc(saved, {}), by_libreoffice(office, saved, {})):
        assert [found[saved.cell(name)] for name in NAMES] == figures
        assert disagreements(saved, found, saved.values[saved.cell("premium")]) == ""
        assert found[saved.cell("all_checks")] == "PASS"
    assert priced(saved.path)["indicated_provision"] == approx(expected(typed)[0], rel=1e-9)
    return saved


def test_from_another_triangle_date_line_and_portfolio_to_the_filing(office, book, tmp_path):
    saved = assert_agrees_throughout(office, book, tmp_path, COMP)
    assert {"triangle", "link_ratios", "expense_history", "portfolio"} <= saved.names.keys()
    left = run("export", tmp_path / "copy.xlsx", "-o", tmp_path / "again.pdf").stdout.partition("made-up figures")[2]
    assert all(name in left for name in ("ultimate_loss", "patterns", "expense_selections"))
    assert not any(name in left for name in ("triangle", "link_ratios", "tail_factor", "portfolio"))
    first = page_texts(export(book, tmp_path, "filing.pdf"))[0]
    assert "March 20, 2028" in first and f"Indicated profit provision {expected(COMP)[0]:.2%}" in first


def test_without_the_addin_the_command_works_out_what_the_functions_would(office, tmp_path):
    with Office(office.profile / "no add-in") as bare, bare.open(TEMPLATE) as book:
        type_in(book, COMP)
        assert results(book) != approx(expected(COMP))
        found = priced(book.save(tmp_path / "typed.xlsx"))
    assert [found["indicated_provision"], found["irr"]] == approx(expected(COMP)[0:3:2], rel=1e-9)


@pytest.mark.parametrize("per_year", [4, 12])
def test_the_sheet_and_python_take_the_same_valuation_date(book, per_year):
    book.uno.enableAutomaticCalculation(True)
    book.cell("dates_a_year").Value = per_year
    for day in ((2027, 1, 1), (2027, 2, 15), (2027, 2, 17), (2027, 11, 16), (2027, 11, 17), (2027, 12, 31)):
        book.cell("filing_date").Value = (datetime.date(*day) - datetime.date(1899, 12, 30)).days
        found = [book.assumption(label).Value for label in ("Accident year", "Inception")]
        assert found == approx([*nearest_inception(datetime.date(*day), per_year).values()])


def test_blank_optional_parts_drop_their_exhibits(book, tmp_path):
    book.uno.enableAutomaticCalculation(False)
    for name, top in (("triangle", 0), ("portfolio", 1), ("expense_selections", 1), ("typed_patterns", 5)):
        paste(book.named(name), [(age, share) for age, share in ((1, 0.3), (2, 0.3), (3, 0.4))] * (top == 5), top)
    book.named("expense_history").getCellRangeByPosition(1, 0, 3, 9).clearContents(7)
    book.named("expense_selections").getCellByPosition(0, 1).Value = 0.2
    for label in ("Unearned premium ratio", "Reserves to incurred", "Equity beta"):
        step_cell(book, "4 Capital", label).Formula = ""
    step_cell(book, "1 Filing", "Current premium").Formula = ""
    step_cell(book, "4 Capital", "Investment yield").Value = 0.04
    step_cell(book, "4 Capital", "Target return on capital").Value = 0.11
    book.uno.calculateAll()
    assert results(book)[5] == ""
    saved = Saved(export(book, tmp_path, "filing.xlsx"))
    titles = " | ".join(title for cell, title in saved.values.items() if cell[1:] == (1, 1))
    for dropped in ("paid losses", "Expense history", "portfolio", "Calendar-year", "Cost of capital", "Rate-level"):
        assert dropped not in titles
    assert "Loss cost multiplier" in titles
    assert by_ironcalc(saved, {})[saved.cell("indicated_provision")] == approx(results(book)[0], rel=1e-9)


@pytest.mark.parametrize("method", ["Myers-Cohn", "NCCI"])
def test_another_method_with_others_in_support(book, tmp_path, method):
    book.cell("filed_method").String = method
    book.cell("supporting_method_2").String = "Calendar-year total return"
    book.cell("supporting_method_3").String = "Present value offset"
    step_cell(book, "1 Filing", "Loss cost modification").Value = 0.9
    book.uno.calculateAll()
    saved, (indicated, _, _, loss_ratio, multiplier, *_) = Saved(export(book, tmp_path, "filing.xlsx")), results(book)
    found = by_ironcalc(saved, {})
    assert disagreements(saved, found, 4e7) == ""
    assert multiplier == approx(0.9 / loss_ratio) == found[saved.cell("loss_cost_multiplier_result")]
    assert found[saved.cell("indicated_provision")] == approx(indicated)
    assert {"calendar_year_return_result", "pv_offset_result"} <= saved.names.keys()


def test_once_cleared_it_says_what_to_enter_and_prices_nothing(book, tmp_path):
    book.uno.enableAutomaticCalculation(False)
    for name in (name for name in book.uno.NamedRanges.ElementNames if name.startswith("example_")):
        book.named(name).clearContents(7)
    book.uno.calculateAll()
    wanted = step_cell(book, "5 Result", "Still to enter").String
    assert all(words in wanted for words in ("effective date", "line of business", "yield", "expenses"))
    assert not any(isinstance(value, float) for value in results(book))
    cells = [cell for sheet in book.uno.Sheets.ElementNames[1:-1] for row in book.rows(sheet) for cell in row]
    assert not [cell for cell in cells if "Made up" in str(cell) or "Example" in str(cell)]
    assert "'1 Filing'!B12: effective_date" in refusal("price", book.save(tmp_path / "cleared.xlsx"))


def test_a_dash_is_no_expense_and_an_expense_with_no_premium_gives_no_result(book, tmp_path):
    before, history = results(book), book.named("expense_history")
    history.getCellByPosition(1, 8).String = "-"
    book.uno.calculateAll()
    assert results(book) == approx(before)
    assert priced(book.save(tmp_path / "dash.xlsx"))["indicated_provision"] == approx(before[0])
    history.getCellByPosition(1, 1).Formula = ""
    book.uno.calculateAll()
    assert not any(isinstance(value, float) for value in results(book))
    assert "'3 Expenses'!B8: Commission" in refusal("price", book.save(tmp_path / "blank.xlsx"))
