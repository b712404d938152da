"""A workbook being written in memory, in the house style."""

import datetime
import io
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from xlpricing.exhibits.layout import Cell, Style
from xlpricing.workbook.format import FORMAT_NAME, FORMAT_VERSION

NAVY, GREY, RULE = "#1F3864", "#595959", "#BFBFBF"
SERIES_COLOURS = (NAVY, "#C55A11", "#7F7F7F", "#2E8B8B")
LOOKS: dict[str, dict[str, Any]] = {
    "plain": {},
    "bold": {"bold": True},
    "title": {"bold": True, "font_size": 14, "font_color": NAVY},
    "section": {"bold": True, "font_size": 11, "font_color": NAVY},
    "remark": {"font_color": GREY},
    "wrapped": {"text_wrap": True, "valign": "top"},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "ruled": {"top": 1, "top_color": RULE},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, "valign": "bottom"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9E5", "border": 1, "border_color": "#E3DCC3"},
    "fixed": {"font_color": GREY, "bg_color": "#EDEDED", "border": 1, "border_color": "#D9D9D9"},
    "result": {"bold": True, "bg_color": "#E2EFDA"},
}
VERDICT_COLOURS = {"PASS": ("#006100", "#C6EFCE"), "FAIL": ("#9C0006", "#FFC7CE")}


class Draft:
    def __init__(self, title: str) -> None:
        self._file = io.BytesIO()
        options = {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
        self.book = xlsxwriter.Workbook(self._file, options)
        # A fixed date makes the same inputs give the same bytes.
        self.book.set_properties({"title": title, "author": "xlpricing", "created": datetime.datetime(2026, 1, 1)})
        self.book.define_name(FORMAT_NAME, f"={FORMAT_VERSION}")
        self.book.set_size(2000, 1200)
        self.book.set_tab_ratio(85)
        self._formats: dict[tuple[str, str], Any] = {}

    def format(self, looks: str = "plain", style: Style | str = Style.TEXT) -> Any:
        """`looks` is one or more keys of LOOKS, with spaces between."""
        key = (looks, style if isinstance(style, str) else style.excel)
        if key not in self._formats:
            properties = {name: value for look in looks.split() for name, value in LOOKS[look].items()}
            self._formats[key] = self.book.add_format({**properties, "num_format": key[1]})
        return self._formats[key]

    def sheet(self, name: str, title: str, remark: str = "", *, landscape: bool = True) -> "Sheet":
        sheet = Sheet(self, self.book.add_worksheet(name))
        page = sheet.page
        page.hide_gridlines(2)
        page.set_paper(1)
        page.set_margins(left=0.5, right=0.5, top=0.75, bottom=0.7)
        page.set_footer("&L&8&A&R&8Page &P of &N")
        page.fit_to_pages(1, 0)
        if landscape:
            page.set_landscape()
        page.set_row(0, 22)
        sheet.put(0, 0, title, "title")
        sheet.put(1, 0, remark, "remark")
        return sheet

    def finish(self) -> bytes:
        self.book.close()
        return self._file.getvalue()


class Sheet:
    def __init__(self, draft: Draft, page: Any) -> None:
        self.draft = draft
        self.page = page
        """The XlsxWriter worksheet."""

    def put(
        self, row: int, column: int, value: Cell | None, looks: str = "plain", style: Style | str = Style.TEXT
    ) -> None:
        """A constant. Text stays text, even if it starts with an equals sign."""
        cell_format = self.draft.format(looks, style)
        if value is None or value == "":
            self.page.write_blank(row, column, None, cell_format)
        elif isinstance(value, str):
            self.page.write_string(row, column, value, cell_format)
        else:
            self.page.write_number(row, column, value, cell_format)

    def header(self, row: int, labels: list[str], aligned: str = "", column: int = 0) -> None:
        """`aligned` has an l for each leading column that holds text; the others hold numbers."""
        for offset, label in enumerate(labels):
            side = "left" if aligned[offset : offset + 1] == "l" else "right"
            self.put(row, column + offset, label, f"header {side}")

    def widths(self, *widths: float) -> None:
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)

    def address(self, top: int, left: int, bottom: int | None = None, right: int | None = None) -> str:
        cells = xl_range_abs(top, left, top if bottom is None else bottom, left if right is None else right)
        return f"{quote_sheetname(self.page.name)}!{cells}"

    def name(self, name: str, top: int, left: int, bottom: int | None = None, right: int | None = None) -> None:
        self.draft.book.define_name(name, "=" + self.address(top, left, bottom, right))

    def keep_in_view(self, header_row: int, columns: int = 0) -> None:
        """Freeze the header on screen, and repeat it on each printed page."""
        self.page.freeze_panes(header_row + 1, columns)
        self.page.repeat_rows(header_row)
