"""Tables that outgrow their cells or their names. Excel 2019 and earlier keep a table at its saved size."""

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlpricing.sheets.draft import Draft, Sheet, Spill

SPILL_PROBE = "xlpricing_spills"
"""A name that is an error unless tables spill."""
MOST_ROWS, MOST_COLUMNS = 2000, 200
CUT_SHORT = "TABLE CUT SHORT. Select it with more rows or columns, press F2, then Ctrl+Shift+Enter."


def define_spill_probe(draft: Draft) -> None:
    draft.book.define_name(SPILL_PROBE, "=ROWS(_xlfn.SEQUENCE(1))")


def outgrown_warning(sheet: Sheet, table: Spill, formula: str) -> str:
    """A formula that gives the warning, or empty text, for the table that `formula` puts on a finished sheet.

    The cells that show hold no sign of those left out, so the function is called again to count them all. Where
    tables spill, it is not. The size shown is measured, so that the warning goes once the user has made room.
    """
    top, left, bottom, right = table.rows[0], table.columns[0], table.rows[-1], table.columns[-1]
    # The measure stops short of the next cell in use, which may be the warning itself or depend on it.
    used = [cell for cell, value in sheet.values.items() if value is not None]
    below = min((row for row, column in used if column == left and row > bottom), default=top + MOST_ROWS)
    beside = min((column for row, column in used if row == top and column > right), default=left + MOST_COLUMNS)
    edges = (xl_range(top, left, below - 1, left), below - top), (xl_range(top, left, top, beside - 1), beside - left)
    shown = "*".join(f"IFERROR(MATCH(1,ISBLANK({edge})+ISNA({edge}),0)-1,{length})" for edge, length in edges)
    return f'IF(ISERROR({SPILL_PROBE}),IF(COUNTA({formula})>{shown},"{CUT_SHORT}",""),"")'


def name_table(sheet: Sheet, name: str, rows: int, columns: int = 1) -> None:
    """Name the sheet's latest table, with room for `rows` rows, for other formulas to read whole or not at all.

    The name ends in a stop. No table can spill past it, and it turns to an error if the table is cut short.
    """
    table = sheet.spills[-1]
    top, left = table.rows[0], table.columns[0]
    stop, reason = top + rows, xl_rowcol_to_cell(*table.reason)
    sheet.formula(stop, left, f'=IF({reason}="{CUT_SHORT}",NA(),"")', "")
    cure = f'=IF(ISERROR({xl_rowcol_to_cell(stop, left)}),"The table above is cut short: see {reason}.","")'
    # With no row between, a reader would take it for a row that the name leaves out.
    sheet.formula(stop + 2, left, cure, "", "warning")
    sheet.name(name, top, left, stop, left + columns - 1)
