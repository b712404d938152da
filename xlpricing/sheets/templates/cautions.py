"""The cautions: a sheet of them, and a line beside the result."""

from xlpricing.exhibits.layout import Style
from xlpricing.policy.cautions import NO_CAUTIONS
from xlpricing.sheets.draft import FIRST_ROW, GREY, HEADER_ROW, Draft, Sheet
from xlpricing.sheets.templates.calls import call, dynamic_formula, spill
from xlpricing.sheets.templates.outgrown import CUT_SHORT, MOST_ROWS

WIDTH, ROOM = 110, 10


def write_cautions(draft: Draft, beside: Sheet, row: int, *tables: str) -> None:
    """`tables` are the names of the function's arguments."""
    sheet = draft.sheet("Cautions", "Inputs that an actuary would query")
    sheet.widths(26, WIDTH)
    called = call("PRICING_CAUTIONS", *tables)
    _, *rows = spill(sheet, HEADER_ROW, 0, called, [Style.TEXT], (1, 0), looks="wrapped")
    for line in range(FIRST_ROW, FIRST_ROW + ROOM):
        sheet.page.set_row(line, 42, draft.format("wrapped"))
    first, names = sheet.address(FIRST_ROW, 0), sheet.address(FIRST_ROW, 0, MOST_ROWS)
    # Where the table cannot grow, its cells do not tell how many there are.
    count = f'IF({sheet.address(1, 0)}="{CUT_SHORT}",ROWS({called.formula})-1,COUNTIF({names},"?*"))'
    found = f'{count}&": see the Cautions sheet. "&{sheet.address(FIRST_ROW, 1)}'
    shown = f"{len(rows)}: see the Cautions sheet. {rows[0][1]}" if rows[0][0] != NO_CAUTIONS else NO_CAUTIONS
    beside.put(row, 0, "Cautions", "bold")
    summary = f'=IFERROR(IF(OR({first}="",{first}="{NO_CAUTIONS}"),{first}&"",{found}),"")'
    dynamic_formula(beside, row, 1, summary, shown, "warning", Style.TEXT)
    calm = {
        "type": "cell",
        "criteria": "==",
        "value": f'"{NO_CAUTIONS}"',
        "format": draft.book.add_format({"font_color": GREY}),
    }
    beside.page.conditional_format(row, 1, row, 1, calm)
