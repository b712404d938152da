"""Several coverages on the template, with the add-in's functions and the workbook's own button."""

from pytest import approx

from tests.support.addin_in_libreoffice import template
from tests.support.books import priced
from tests.support.rate_filing import step_cell


def showing(book):
    return [name for name in book.uno.Sheets.ElementNames if name.startswith("Coverage") and book.sheet(name).IsVisible]


def test_the_button_adds_a_coverage_and_the_totals_follow_what_is_typed(office, python, tmp_path):
    with template(office, "rate_filing") as book:
        book.uno.enableAutomaticCalculation(False)
        assert showing(book) == []
        book.run("AddinLink.AddCoverageButton")
        assert showing(book) == ["Coverages", "Coverage 2"]
        step_cell(book, "Coverage 2", "Line of business").String = "Auto physical damage"
        step_cell(book, "Coverage 2", "Ultimate loss and ALAE").Value = 5e6
        step_cell(book, "Coverage 2", "Current premium").Value = 8e6
        for column, share in enumerate((0.9, 0.1), 1):
            book.named("own_payout_2").getCellByPosition(column, 1).Value = share
        book.uno.calculateAll()
        totals = [row[0] for row in book.named("coverage_totals").DataArray]
        result = priced(book.save(tmp_path / "two.xlsx"))
        assert len(result["coverages"]) == 2
        assert [totals[0], totals[-1]] == approx([result["indicated_provision"], result["premium"]], rel=1e-9)
        book.run("AddinLink.AddCoverageButton")
        assert showing(book) == ["Coverages", "Coverage 2", "Coverage 3"]
