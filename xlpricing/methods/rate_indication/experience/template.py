"""The Experience sheet of a rate filing, in native formulas alone. Any of its tables may be partly filled, or blank."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest

import numpy as np
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlpricing.exhibits.layout import Cell, Column, Line, Style, Table, as_cell
from xlpricing.exhibits.plots import Chart
from xlpricing.methods.rate_indication.experience import messages
from xlpricing.methods.rate_indication.experience.assumptions import HINTS
from xlpricing.methods.rate_indication.experience.entry_areas import (
    WIDTHS,
    columns_of,
    typed_settings,
    write_settings,
    write_table,
)
from xlpricing.methods.rate_indication.experience.model.workings import PREFIX, Workings
from xlpricing.methods.rate_indication.experience.tables import (
    AGES,
    CATASTROPHES,
    CHANGES,
    LARGE,
    LAYOUTS,
    LINKS,
    SELECTIONS,
    TREND,
    TRIANGLE,
    YEARS,
)
from xlpricing.policy.assumptions import DECLARATIONS
from xlpricing.sheets.addresses import Addresses, Place
from xlpricing.sheets.charts import add_chart
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import cite_table
from xlpricing.sheets.templates.native import NO_FIGURE_YET

SUPPLIES = ("ultimate_loss", "current_premium", "reinsurance_cost", "credibility", "complement_change")
HOW = (
    "Optional. Fill in the years and a loss trend, then what else you have, in the unit of the filing's other amounts. "
    "A figure that is typed with the other assumptions takes this sheet's place."
)
ADVICE = {
    YEARS: "Oldest first. With earned premium the method is loss ratio; with only exposure, it is pure premium. A "
    "blank loss or factor comes from the tables below, and blank weights follow the premium.",
    CHANGES: "Oldest first, up to today's rates. A change applies to policies written from its date, unless you choose "
    "In force.",
    TRIANGLE: "Cumulative reported or paid losses and ALAE, with the ages in months along the top. It may be "
    "countrywide, if you type each year's own loss above.",
    LINKS: "A blank takes the average that is chosen among the selections. The latest years are 3, unless you say.",
    TREND: "Evenly spaced and oldest first. A pure premium may stand as the severity. Average premium is at current "
    "rates.",
    LARGE: "Many years, at one cost level. Each claim over the threshold counts in full among the whole losses.",
    CATASTROPHES: "Many years. The base is the other losses, or the insured amount, as you choose among the "
    "selections. A model's cost is typed with the other costs.",
}
BESIDE = {CHANGES: "changes", LINKS: "averages", TREND: "trend_data", LARGE: "large", CATASTROPHES: "catastrophes"}
"""The exhibit that stands beside each table."""
RESULTS = ("premiums", "ultimates", "projected")
PERIOD, RATIO_OR_AMOUNT = "[<3000]0;m/d/yyyy", "[>=20]#,##0.00;0.00%"
LAST_COLUMN, MESSAGE_COLUMN = 10, 8
"""The prose ends in the first. The selections' messages are in the second."""
CHART_SIZE, CHART_ROWS = (378, 290), 17


class ExperienceSheet:
    """Every item is given its place first, so that a formula may draw on any other."""

    def __init__(self, sheet: Sheet, workings: Workings, cells: Mapping[str, str]) -> None:
        """`cells` has, by assumption, where the rest of the workbook holds each that the sheet reads or may replace."""
        self.sheet, self.workings, self.part = sheet, workings, workings.form.part
        self.addresses = Addresses({}, {f"input.{name}": address for name, address in cells.items()})
        tables = (shown.exhibit for shown in workings.form.tables.values() if isinstance(shown.exhibit, Table))
        self.exhibits = {table.axis[0].key.removeprefix(PREFIX): table for table in tables}
        self.row = HEADER_ROW + len(SUPPLIES) + 2
        """The next that is free."""
        self._items: list[Column | Line] = []
        self._tops: dict[str, int] = {}
        """The row of each table's headings."""
        self._messages: list[tuple[int, int, int]] = []
        """Each column of messages: its top row, its bottom row and its position."""
        self._pending: list[tuple[int, int, str, Sequence[Cell]]] = []

    def write(self) -> dict[str, tuple[int, int]]:
        """Gives the cell of each assumption that the sheet supplies."""
        sheet = self.sheet
        sheet.widths(*WIDTHS)
        self._prose(2, HOW)
        self._table(YEARS, 1)
        self._settings(2)
        self._table(CHANGES, 3)
        self._table(TRIANGLE, 4)
        self._below("link_ratios", TRIANGLE)
        self._table(LINKS, 5)
        self._table(TREND, 6)
        self._below("trend_fits")
        charts_row, self.row = self.row, self.row + CHART_ROWS
        for number, table in enumerate((LARGE, CATASTROPHES), 7):
            self._table(table, number)
        breaks = [self._tops[CHANGES] - 2, self._tops[LINKS] - 2, self._tops[LARGE] - 2, self.row]
        for key in RESULTS:
            self._below(key, YEARS)
        shown = self._lines(
            "The projection, line by line",
            [line for key, line in self.workings.form.lines.items() if key not in SUPPLIES],
        )
        printed = self.row
        self._workings(charts_row)
        self._fill()
        results = self._results(shown)
        for table in (YEARS, TRIANGLE):
            cite_table(sheet, table)
        sheet.page.set_h_pagebreaks(breaks)
        sheet.page.print_area(0, 0, printed - 1, AGES + 1)
        return results

    def _prose(self, row: int, text: str) -> None:
        self.sheet.page.merge_range(row, 0, row, LAST_COLUMN, "")
        self.sheet.paragraph(row, 0, text, sum(WIDTHS[: LAST_COLUMN + 1]), "remark wrapped")

    def _place(self, item: Column | Line, row: int, column: int) -> None:
        length = len(item.values) if isinstance(item, Column) else None
        self.addresses.places[item.key] = Place(self.sheet.page.name, column, row, length)
        self._items.append(item)

    def _columns(self, columns: Sequence[Column], top: int, left: int) -> None:
        self.sheet.header(top, [column.label for column in columns], column=left)
        self.sheet.page.set_row(top, 54 if max(len(column.label) for column in columns) > 27 else 28)
        for position, column in enumerate(columns, left):
            self._place(column, top + 1, position)

    def _table(self, table: str, number: int) -> None:
        """One of the filer's tables, with any exhibit that has the same rows, and then its messages."""
        sheet, experience, top = self.sheet, self.workings.experience, self.row + 2
        rows, columns, self._tops[table] = experience.rows(table), columns_of(experience, table), top
        sheet.put(top - 2, 0, f"{number}. {LAYOUTS[table].title}", "section")
        self._prose(top - 1, ADVICE[table])
        sheet.page.set_row(top, 15 if table == TRIANGLE else 28)
        write_table(sheet, experience, table, top)
        for name, position in columns.items():
            self.addresses.places[f"{table}.{name}"] = Place(sheet.page.name, position, top + 1, rows)
        right = last = max(columns.values())
        if table == TRIANGLE:
            self.addresses.names["triangle_is_by_policy"] = (
                f'ISNUMBER(SEARCH("policy",{xl_rowcol_to_cell(top, 0, True, True)}))'
            )
        if table == LINKS:
            sheet.header(top, ["Months"], column=(last := last + 2))
            for step in range(rows):
                self._interval(top + 1 + step, last, step, "right")
            last -= 1
        if table in BESIDE:
            beside = self.exhibits[BESIDE[table]].columns
            self._columns(beside, top, last + 2)
            last += len(beside) + 1
        column, faults = (
            last + (1 if table in BESIDE else 2),
            [each for each in self.workings.faults if each.table == table],
        )
        sheet.formula(
            top, column, f"={messages.layout_formula(sheet, table, top, top + rows, right)}", "", "warning indented"
        )
        said = [messages.fault_in_row(faults, row, rows) for row in range(rows)]
        self._pending.append((top + 1, column, messages.fault_formula(faults), said))
        self._messages.append((top, top + rows, column))
        self.row = top + rows + 2

    def _interval(self, row: int, column: int, step: int, look: str) -> None:
        """A label such as 12-24, from the triangle's headings."""
        top, ages = self._tops[TRIANGLE], (*self.workings.experience.ages, 0)
        age, following = (xl_rowcol_to_cell(top, step + at, True, True) for at in (1, 2))
        formula = f'=IF({age}="","",{age}&"-"&IF({following}="","Ult",{following}))'
        self.sheet.formula(row, column, formula, f"{ages[step]}-{ages[step + 1] or 'Ult'}" if ages[step] else "", look)

    def _below(self, key: str, labelled_as: str = "") -> None:
        """An exhibit of its own. Its rows take the labels of one of the filer's tables, or else keep their own."""
        sheet, exhibit, top = self.sheet, self.exhibits[key], self.row + 1
        (axis,) = exhibit.axis
        sheet.put(top - 1, 0, exhibit.title, "section")
        sheet.header(top, [axis.label])
        self._columns(exhibit.columns, top, 1)
        for row, label in enumerate(axis.values, 1):
            if labelled_as:
                typed = self._tops[labelled_as] + row, 0
                formula = '=IF({0}="","",{0})'.format(xl_rowcol_to_cell(*typed))
                sheet.formula(top + row, 0, formula, as_cell(sheet.values[typed]), "right", PERIOD)
            else:
                sheet.put(top + row, 0, label, "right")
        for step in range(len(exhibit.columns)) if labelled_as == TRIANGLE else ():
            self._interval(top, step + 1, step, "header right")
            sheet.page.set_row(top, 15)
        self.row = top + len(axis.values) + 2

    def _settings(self, number: int) -> None:
        sheet, top = self.sheet, self.row + 1
        sheet.put(top - 1, 0, f"{number}. Selections", "section")
        rows, is_used = write_settings(sheet, typed_settings(self.workings), top), self._is_used()
        for name, row in rows.items():
            self.addresses.places[f"{SELECTIONS}.{name}"] = Place(sheet.page.name, 1, row, 1)
            sheet.put(row, 2, HINTS.get(name, DECLARATIONS[name].help).strip(), "remark indented")
            faults = [each for each in self.workings.faults if (each.table, each.column) == (SELECTIONS, name)]
            said = messages.fault_in_row(faults, 0, 1) if is_used[1] else ""
            self._pending.append((row, MESSAGE_COLUMN, f'IF({is_used[0]},{messages.fault_formula(faults)},"")', [said]))
        self._messages.append((top, max(rows.values()), MESSAGE_COLUMN))
        self.row = max(rows.values()) + 2

    def _is_used(self) -> tuple[str, bool]:
        """The condition that the years are filled in, and whether it holds."""
        top, experience = self._tops[YEARS], self.workings.experience
        body = xl_range(top + 1, 0, top + experience.rows(YEARS), len(LAYOUTS[YEARS].fields) - 1)
        return f"COUNTA({body})>0", bool(np.isfinite(experience.tables[YEARS]["year"]).any())

    def _lines(self, title: str, lines: Sequence[Line]) -> range:
        top = self.row + 1
        self.sheet.put(top - 1, 0, title, "section")
        for row, line in enumerate(lines, top):
            self.sheet.put(row, 0, line.label)
            self._place(line, row, 2)
        self.row = top + len(lines) + 1
        return range(top, top + len(lines))

    def _workings(self, charts_row: int) -> None:
        """The steps between the tables, and the points of the charts."""
        self.sheet.put(self.row, 0, "Workings. Nothing is typed below here.", "bold")
        self.row += 2
        self._lines("Single figures", [*self.part.figures, *(self.workings.form.lines[name] for name in SUPPLIES)])
        for table, columns in self.part.workings.items():
            self.sheet.put(self.row, 0, self.part.axes[table], "section")
            self._columns(columns, self.row + 1, 1)
            self.row += len(columns[0].values) + 3
        self.sheet.put(self.row, 0, "The charts' points. A spare row repeats the last.", "section")
        for number, chart in enumerate(self.part.charts):
            self._chart(chart, charts_row, number)
        self.row += LAYOUTS[TREND].rows + 2

    def _chart(self, chart: Chart, row: int, number: int) -> None:
        """A chart would draw empty text as 0, so each such point takes the place of its neighbour."""
        sheet, top, left = self.sheet, self.row + 1, 1 + 4 * number
        typed = {key: each.values for key, each in self.workings.form.typed.items()}
        known = typed | {column.key: column.values for column in self.exhibits["trend_data"].columns}
        actual, fitted = chart.series
        for position, (key, gauge) in enumerate(
            [(chart.x, actual), (actual, actual), (chart.x, fitted), (fitted, fitted)], left
        ):
            shown = np.flatnonzero(np.isfinite(known[gauge]))
            last = f"COUNT({{{actual}:all}})"
            nearest = f"MAX(MIN({{{PREFIX}{TREND}_row}},{last}),{last}-COUNT({{{gauge}:all}})+1)"
            formula = f"IF(COUNT({{{gauge}:all}})=0,0,N(INDEX({{{key}:all}},{nearest})))"
            rows = np.arange(len(known[key]))
            values = known[key][rows.clip(shown[0], shown[-1])] if shown.size else 0.0 * rows
            self._pending.append((top, position, formula, values.tolist()))
            sheet.values.update({(top + at, position): value for at, value in enumerate(values.tolist())})
        points = range(top, top + LAYOUTS[TREND].rows)
        series, own_x = {"Actual": left + 1, "Fitted": left + 3}, {"Fitted": left + 2}
        add_chart(sheet, row, (0, 2, 6)[number], chart.plot, sheet, points, left, series, size=CHART_SIZE, own_x=own_x)

    def _fill(self) -> None:
        """Write the formulas of all that has a place."""
        sheet, name = self.sheet, self.sheet.page.name
        for item in self._items:
            place, text = self.addresses.places[item.key], self.part.formulas[item.key].text
            assert text is not None
            style = RATIO_OR_AMOUNT if item.style is Style.ANY else item.style
            if isinstance(item, Line):
                formulas, values = [self.addresses.formula(f'IFERROR({text},"")', name)], [as_cell(item.value)]
            elif isinstance(text, str):
                formulas, values = self.addresses.formulas(text, name, range(len(item.values))), item.cells()
            else:
                formulas, values = [self.addresses.formula(each, name) for each in text], item.cells()
            look = "result right" if item.key in (f"{PREFIX}link_ratio", f"{PREFIX}ultimate") else "right"
            for row, (formula, value) in enumerate(zip(formulas, values, strict=True), place.top):
                sheet.formula(row, place.column, formula, value, look, style)
        for top, column, text, said in self._pending:
            for row, (formula, value) in enumerate(
                zip(self.addresses.formulas(text, name, range(len(said))), said, strict=True), top
            ):
                sheet.formula(row, column, formula, value, "warning indented" if isinstance(value, str) else "right")

    def _results(self, lines: range) -> dict[str, tuple[int, int]]:
        """What the sheet supplies, at its top. There is no figure while any message shows."""
        sheet, (is_used, has_years), name = self.sheet, self._is_used(), self.sheet.page.name
        fault, cautions = self._first_fault(has_years), self._cautions()
        fault_cell = xl_rowcol_to_cell(*fault, True, True)
        is_sound = has_years and not sheet.values[fault]
        for column, label in zip_longest(range(LAST_COLUMN + 1), ["What this sheet supplies", "", "", "Messages"]):
            sheet.put(HEADER_ROW, column, label, "band")
        cells = {}
        for row, key in enumerate(SUPPLIES, HEADER_ROW + 1):
            line = self.workings.form.lines[key]
            formula = self.addresses.formula(f'IF(AND({is_used},{fault_cell}=""),{{{key}}},"")', name)
            sheet.put(row, 0, DECLARATIONS[key].label, "bold")
            sheet.formula(row, 1, formula, as_cell(line.value) if is_sound else "", "result right", line.style)
            cells[key] = row, 1
        formula = f'=IF({is_used},IF({fault_cell}="",{cautions[0]},"{NO_FIGURE_YET}"&{fault_cell}),"")'
        said = cautions[1] if is_sound else f"{NO_FIGURE_YET}{sheet.values[fault]}" if has_years else ""
        sheet.page.merge_range(HEADER_ROW + 1, 3, HEADER_ROW + len(SUPPLIES), LAST_COLUMN, "")
        sheet.formula(HEADER_ROW + 1, 3, formula, said, "warning wrapped")
        sheet.name("experience_messages", HEADER_ROW + 1, 3)
        unseen = sheet.draft.book.add_format({"num_format": ";;;"})
        loss = xl_rowcol_to_cell(*cells[SUPPLIES[0]], True, True)
        rule = {"type": "formula", "criteria": f'={loss}=""', "format": unseen}
        sheet.page.conditional_format(self.addresses.places[f"{PREFIX}weighted"].top, 2, lines[-1], 2, rule)
        return cells

    def _first_fault(self, has_years: bool) -> tuple[int, int]:
        """The cell that repeats the sheet's first message, with its row."""
        sheet, name = self.sheet, self.sheet.page.name
        loss = self.addresses.formula(f"{{{SUPPLIES[0]}}}", name)[1:]
        dated = self.addresses.names["input.effective_date"]
        formula = f'IF(ISNUMBER({loss}),"","The projection cannot be worked out. Check the sizes of the figures.")'
        said = "" if np.isfinite(self.workings.form.supplied[SUPPLIES[0]]) else formula.split('"')[3]
        for top, bottom, column in reversed(self._messages):
            cells = xl_range(top, column, bottom, column)
            found = f'MATCH("?*",{cells},0)'
            number = f"ROW({xl_rowcol_to_cell(top, column)})-1+{found}"
            formula = f'IFERROR("Row "&({number})&": "&INDEX({cells},{found}),{formula})'
            texts = ((row, sheet.values.get((row, column))) for row in range(top, bottom + 1))
            said = next((f"Row {row + 1}: {text}" for row, text in texts if text), said)
        undated = "The effective date is not a date. Enter it."
        formula = f'=IF({self._is_used()[0]},IF(ISNUMBER({dated}),{formula},"{undated}"),"")'
        sheet.put(self.row, 0, "The first fault")
        sheet.formula(self.row, 1, formula, said if has_years else "", "left")
        self.row += 1
        return self.row - 1, 1

    def _cautions(self) -> tuple[str, str]:
        """A formula for all the cautions that apply, and its value. Each has a cell among the workings."""
        sheet, cells, said = self.sheet, [], ""
        for row, doubt in enumerate(self.workings.doubts, self.row):
            text = f"{doubt.text} " if doubt.condition.value else ""
            sheet.put(row, 0, "A caution")
            sheet.formula(row, 1, self.addresses.formula(messages.doubt_formula(doubt), sheet.page.name), text, "left")
            cells.append(xl_rowcol_to_cell(row, 1))
            said += text
        return "&".join(cells), said
