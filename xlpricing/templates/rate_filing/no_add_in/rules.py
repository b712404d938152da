"""The rules that stand in for the engine's errors and cautions: a sheet of them, and a message beside each fault.

A rule may refuse what the engine would read, but it must never pass what the engine would price another way.
"""

from collections import defaultdict
from enum import Enum
from itertools import count
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from xlpricing.exhibits.layout import Style
from xlpricing.exhibits.part import keys_in, literal
from xlpricing.sheets.addresses import Addresses
from xlpricing.sheets.draft import HEADER_ROW, VERDICT_COLOURS, Sheet

IS_SOUND, IS_PRICED = "input_faults=0", "all_faults=0"
"""The conditions that the inputs can be priced, and that the results have passed their checks too."""
MEND = "Mend "
HAS_AN_ERROR = f"{MEND}the table: a cell in it has an error, such as #N/A. Clear that cell."
WIDTHS = (50, 96, 14, 10, 60)
ABOUT = "While any rule fails, the workbook shows no results. Each group is tried once those above it pass."


class Stage(Enum):
    """Each has its heading, and the name of the count of its faults and all earlier ones."""

    TYPED = "What is typed", "typed_faults"
    WORKED_OUT = "What is worked out from the tables", "table_faults"
    PRICED = "The assumptions, as they are priced", "input_faults"
    RESULT = "The results", "all_faults"
    CAUTION = "Cautions, which stop nothing", ""


class MessageCell(NamedTuple):
    """The cell that shows a message. Any text that it has shows while there is none."""

    sheet: Sheet
    row: int
    column: int
    looks: str = "remark indented"

    @property
    def where(self) -> str:
        """Its sheet, and the label of any input in its row."""
        label = self.sheet.values.get((self.row, 0)) if self.row > HEADER_ROW else None
        return f"{self.sheet.page.name}: {label}" if label else self.sheet.page.name


class Rule(NamedTuple):
    stage: Stage
    spot: MessageCell | None
    found: str
    """A formula: 0, or the row of the cell at fault times 100, plus its column; or 1 if a table has an error."""
    text: str


def place_of(cells: str) -> str:
    return f"(ROW({cells})*100+COLUMN({cells}))"


def is_text(cells: str) -> str:
    """Text counts as larger than any number. Not every spreadsheet program lets ISTEXT take a block of cells."""
    return f"({cells}>1E+300)"


def is_filled(cells: str) -> str:
    return f'({cells}<>"")'


def is_number(cells: str) -> str:
    return f"({is_filled(cells)}*({cells}<1E+300))"


class Rules:
    """A condition is a formula that holds where there is a fault. One that fails to calculate counts as holding."""

    def __init__(self) -> None:
        self._rules: list[Rule] = []
        self.first_fault = ""
        """Once they are written, a formula for the first message, with its sheet."""
        self._cautions = ""

    @property
    def keys(self) -> set[str]:
        return keys_in("".join(rule.found for rule in self._rules))

    def cell(self, spot: MessageCell, cell: str, condition: str, cure: str, stage: Stage = Stage.TYPED) -> None:
        self._rules.append(Rule(stage, spot, f"IF(IFERROR(IF({condition},1,0),1)=1,{place_of(cell)},0)", cure))

    def cells(
        self, spot: MessageCell, cells: str, condition: str, cure: str, stage: Stage = Stage.TYPED, places: str = ""
    ) -> None:
        """The condition has the shape of the `cells`. The last at fault is named, by its own place or by `places`."""
        found = f"IFERROR(SUMPRODUCT(MAX(({condition})*{places or place_of(cells)})),1)"
        self._rules.append(Rule(stage, spot, found, cure))

    def whole(self, condition: str, text: str, stage: Stage = Stage.RESULT) -> None:
        """A fault that is no one cell's."""
        self._rules.append(Rule(stage, None, f"IFERROR(IF({condition},1,0),1)", text))

    def caution(self, condition: str, text: str) -> None:
        self._rules.append(Rule(Stage.CAUTION, None, f"IFERROR(IF({condition},1,0),0)", text))

    def nth_caution(self, number: int) -> str:
        """A formula for its text, which is empty if there are fewer."""
        return self._cautions.format(number)

    def write(self, sheet: Sheet, addresses: Addresses) -> None:
        sheet.widths(*WIDTHS)
        sheet.put(1, 0, ABOUT, "remark")
        sheet.header(
            HEADER_ROW,
            ["Sheet and input", "What it says if it fails", "Row x 100, plus column", "Result", "Message"],
            "llrrl",
        )
        sheet.page.set_row(HEADER_ROW, 28)
        rows, messages, earlier = count(HEADER_ROW + 1), defaultdict[MessageCell, list[str]](list), "0"
        for stage in Stage:
            (heading, faults), top = stage.value, next(rows)
            sheet.put(top, 0, heading, "section")
            for rule in (rule for rule in self._rules if rule.stage is stage):
                _write_rule(sheet, row := next(rows), rule, earlier, addresses)
                if rule.spot:
                    messages[rule.spot].append(sheet.address(row, 4))
            if faults:
                sheet.put(total := next(rows), 1, "Faults so far", "bold right")
                sheet.formula(total, 2, f'=COUNTIF(D{HEADER_ROW + 2}:D{row + 1},"FAIL")', 0, "bold right")
                sheet.name(earlier := faults, total, 2)
        names, verdicts, said = (sheet.address(HEADER_ROW + 1, at, total) for at in (0, 3, 4))
        first = f'MATCH("FAIL",{verdicts},0)'
        self.first_fault = (
            f'INDEX({said},{first})&IF(INDEX({names},{first})="",""," See sheet "&INDEX({names},{first})&".")'
        )
        texts, numbers = (sheet.address(top + 1, at, row) for at in (1, 4))
        self._cautions = f'IFERROR(INDEX({texts},MATCH({{}},{numbers},0)),"")'
        sheet.formula(top, 4, f'=COUNTIF(D{top + 2}:D{row + 1},"CAUTION")', 0, "bold left")
        sheet.name("caution_count", top, 4)
        sheet.colour_verdicts(HEADER_ROW + 1, 3, row)
        sheet.keep_in_view(HEADER_ROW)
        sheet.page.print_area(0, 0, row, 3)
        for spot, cells in messages.items():
            _show(spot, cells)


def _write_rule(sheet: Sheet, row: int, rule: Rule, earlier: str, addresses: Addresses) -> None:
    """`earlier` counts the faults that keep it from being tried. In place of a message, a caution has its number."""
    found, is_caution = f"C{row + 1}", rule.stage is Stage.CAUTION
    sheet.put(row, 0, rule.spot.where if rule.spot else None, "top")
    sheet.paragraph(row, 1, rule.text, WIDTHS[1])
    formula = addresses.formula(f"IF({earlier}>0,0,{rule.found})" if earlier != "0" else rule.found, sheet.page.name)
    sheet.formula(row, 2, formula, 0, "remark right top", "0;;")
    verdict = f'=IF({earlier}>0,"",IF({found}>0,"{"CAUTION" if is_caution else "FAIL"}","PASS"))'
    sheet.formula(row, 3, verdict, "PASS", "right top")
    if is_caution:
        message = f'COUNTIF(D${HEADER_ROW + 1}:D{row + 1},"CAUTION")'
    elif rule.spot:
        named = f'"{MEND}"&CHAR(64+MOD({found},100))&INT({found}/100)&": "&B{row + 1}'
        message = f'IF({found}=1,"{HAS_AN_ERROR}",{named})'
    else:
        message = f"B{row + 1}"
    sheet.formula(row, 4, f'=IF({found}>0,{message},"")', "", "warning left top")


def _show(spot: MessageCell, messages: list[str]) -> None:
    """The first message, in red. The cell that it names turns red too."""
    sheet, row, column, looks = spot
    usual = str(sheet.values.get((row, column)) or "").strip()
    formula = literal(usual)
    for message in reversed(messages):
        formula = f'IF({message}<>"",{message},{formula})'
    sheet.formula(row, column, f"={formula}", usual, looks, Style.TEXT)
    (ink, fill), shown = VERDICT_COLOURS["FAIL"], xl_rowcol_to_cell(row, column, row_abs=True, col_abs=True)
    red, filled = (
        sheet.draft.book.add_format(look) for look in ({"font_color": ink, "bold": True}, {"bg_color": fill})
    )
    is_shown = {"type": "formula", "criteria": f'=LEFT({shown},{len(MEND)})="{MEND}"', "format": red}
    sheet.page.conditional_format(row, column, row, column, is_shown)
    is_named = f'=ISNUMBER(FIND("{MEND}"&CHAR(64+COLUMN())&ROW()&":",{shown}))'
    last_row, last_column = (max(each) for each in zip(*sheet.values, strict=True))
    # A message with no label in its row is about the sheet's tables. Any other is about the input beside it.
    is_general = row < HEADER_ROW or column == 0
    area = (HEADER_ROW, 0, last_row, last_column) if is_general else (row, 1, row, 1)
    sheet.page.conditional_format(*area, {"type": "formula", "criteria": is_named, "format": filled})
