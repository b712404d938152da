"""A data sheet's `Form` on a template, in the native formulas that the filing has too."""

from xlpricing.exhibits.form import Form
from xlpricing.exhibits.layout import Column, Line, Table, as_cell
from xlpricing.sheets.addresses import Addresses, Place
from xlpricing.sheets.draft import Sheet

PRICED = "priced_"
"""With an assumption's name, the defined name of its cell on Assumptions."""
NO_FIGURE_YET = "No figure yet. "
"""How the message of a sheet starts while a fault keeps it from supplying anything."""


class Native:
    """Each item is put after those that it draws on."""

    def __init__(self, form: Form, reads: tuple[str, ...]) -> None:
        self.form = form
        self.addresses = Addresses({}, {f"input.{name}": PRICED + name for name in reads})
        for key in form.lines:
            if key.startswith("given_"):
                self.addresses.names[key] = self.formula(key, "")
        tables = (shown.exhibit for shown in form.tables.values() if isinstance(shown.exhibit, Table))
        self.columns: dict[str, Column] = {column.key: column for table in tables for column in table.columns}
        shown = (*form.lines.values(), *form.part.figures)
        self.lines: dict[str, Line] = {line.key: line for line in shown if line.key not in self.addresses.names}

    def formula(self, key: str, sheet: str) -> str:
        return self.addresses.formula(str(self.form.part.formulas[key].text), sheet).removeprefix("=")

    def checks(self, sheet: Sheet) -> list[str]:
        """Conditions that hold while the formulas can be trusted."""
        return [f"{self.addresses.formula(each.found, sheet.page.name)[1:]}=1" for each in self.form.part.checks]

    def typed_at(self, key: str, sheet: Sheet, top: int, column: int) -> None:
        self.addresses.places[key] = Place(sheet.page.name, column, top, len(self.form.typed[key].values))

    def put_column(self, key: str, sheet: Sheet, top: int, at: int, looks: str = "plain", style: str = "") -> None:
        column = self.columns[key]
        self.addresses.places[key] = Place(sheet.page.name, at, top, len(column.values))
        text = str(self.form.part.formulas[key].text)
        formulas = self.addresses.formulas(text, sheet.page.name, range(len(column.values)))
        for row, (formula, value) in enumerate(zip(formulas, column.cells(), strict=True), top):
            sheet.formula(row, at, formula, value, looks, style or column.style)

    def put_line(self, key: str, sheet: Sheet, row: int, if_faulty: str = "") -> None:
        """A label and a figure. Where the figure cannot be worked out, the cell holds the text `if_faulty`."""
        line = self.lines[key]
        self.addresses.places[key] = Place(sheet.page.name, 1, row)
        sheet.put(row, 0, line.label)
        formula = f'=IFERROR({self.formula(key, sheet.page.name)},"{if_faulty}")'
        sheet.formula(row, 1, formula, as_cell(line.value), "right", line.style)
