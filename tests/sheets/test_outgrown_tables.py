"""LibreOffice, like Excel 2019, keeps a table at its saved size."""

import openpyxl
import pytest

from tests import addin_in_libreoffice
from tests.addin_in_libreoffice import template
from tests.books import ROOT
from xlpricing.jobs.functions import FUNCTIONS
from xlpricing.sheets.templates.outgrown import CUT_SHORT, SPILL_PROBE
from xlpricing.templates import TEMPLATES

CHANGES = {
    "longer": lambda rows: [*rows, rows[-1]],
    "wider": lambda rows: [[*row, row[-1]] for row in rows],
    "shorter": lambda rows: rows[: max(len(rows) - 1, 2)],
}


def warnings(book):
    """The sheet of each warning."""
    book.uno.calculateAll()
    return [
        name for name in book.uno.Sheets.ElementNames for row in book.rows(name) for cell in row if cell == CUT_SHORT
    ]


def tables(name):
    """The sheet of each saved table."""
    book = openpyxl.load_workbook(ROOT / "workbooks" / f"{name}.xlsm")
    spilled = ((sheet, at) for sheet in book for at, cells in sheet.array_formulae.items() if ":" in cells)
    return [sheet.title for sheet, at in spilled if sheet[at].value.text[1:].partition("(")[0] in FUNCTIONS]


@pytest.mark.parametrize("name", sorted(TEMPLATES.keys() - {"self_test"}))
def test_every_table_says_when_it_has_grown_and_only_then(office, python, monkeypatch, name):
    call_udf, found = addin_in_libreoffice.call_udf, {}
    with template(office, name) as book:
        for kind, change in CHANGES.items():

            def changed(*request, change=change):
                answer = call_udf(*request)
                return change(answer) if isinstance(answer, list) else answer

            monkeypatch.setattr(addin_in_libreoffice, "call_udf", changed)
            found[kind] = warnings(book)
    saved = tables(name)
    assert saved
    assert found == {"longer": saved, "wider": saved, "shorter": []}


def add_fifth_scenario(book):
    scenarios = book.named("scenarios")
    scenarios.getCellByPosition(0, 5).String = "Fifth"
    scenarios.getCellByPosition(2, 5).Value = 0.03


def test_a_fifth_scenario_warns_until_the_table_has_room(office, python):
    with template(office, "current_law") as book:
        add_fifth_scenario(book)
        assert warnings(book) == ["Scenarios"]
        sheet = book.sheet("Scenarios")
        table = sheet.createCursorByRange(sheet.getCellRangeByName("G4"))
        table.collapseToCurrentArray()
        table.ArrayFormula = ""
        sheet.getCellRangeByName("G4:P24").ArrayFormula = "=PRICE_SCENARIOS(scenarios;assumptions;patterns;irs_factors)"
        assert warnings(book) == []
        assert sheet.getCellRangeByName("G9").String == "Fifth"


def test_where_tables_spill_there_is_no_warning_and_no_second_call(office, python):
    with template(office, "current_law") as book:
        book.uno.NamedRanges.getByName(SPILL_PROBE).Content = "1"
        add_fifth_scenario(book)
        book.uno.calculateAll()
        python.calls.clear()
        assert warnings(book) == []
        assert python.calls.count("PRICE_SCENARIOS") == 1
