"""A template's messages: the model's faults beside their rows, and the checks of how a table is laid out."""

from collections.abc import Iterable, Sequence

import numpy as np
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from xlpricing.exhibits.part import literal
from xlpricing.methods.rate_indication.experience.model.workings import Doubt, Fault
from xlpricing.methods.rate_indication.experience.tables import TRIANGLE
from xlpricing.sheets.draft import Sheet

HOLDS_AN_ERROR = "A cell holds an error, or text where a number belongs. Mend it."
OLDEST_AGE = 1200


def first_that_holds(tests: Iterable[tuple[str, str]]) -> str:
    """A formula for the message of the first condition that holds, or else for empty text."""
    formula = '""'
    for condition, message in reversed([*tests]):
        formula = f"IF({condition},{literal(message)},{formula})"
    return f"IFERROR({formula},{literal(HOLDS_AN_ERROR)})"


def fault_formula(faults: Sequence[Fault]) -> str:
    return first_that_holds((each.condition.formula, each.message) for each in faults)


def fault_in_row(faults: Sequence[Fault], row: int, rows: int) -> str:
    """The message that the formula gives in one row."""
    return next((each.message for each in faults if np.broadcast_to(each.condition.value, rows)[row]), "")


def doubt_formula(doubt: Doubt) -> str:
    return f'IFERROR(IF({doubt.condition.formula},{literal(f"{doubt.text} ")},""),"")'


def layout_formula(sheet: Sheet, table: str, top: int, bottom: int, right: int) -> str:
    """A message if a table was pasted in a form that the formulas would misread. The commands may still read it."""
    edges = f"{xl_range(bottom + 1, 0, bottom + 1, right)},{xl_range(top, right + 1, bottom, right + 1)}"
    tests = [(f"COUNTA({edges})>0", "The table runs past the shaded cells. Shorten it.")]
    if table != TRIANGLE:
        changed = (f"{xl_rowcol_to_cell(top, at)}<>{literal(str(sheet.values[top, at]))}" for at in range(right + 1))
        return first_that_holds(
            [*tests, (f"OR({','.join(changed)})", "A heading is changed. Undo that, and paste only the figures.")]
        )
    corner, ages = xl_rowcol_to_cell(top, 0), [xl_rowcol_to_cell(top, at) for at in range(1, right + 1)]
    bodies = [xl_range(top + 1, at, bottom, at) for at in range(1, right + 1)]
    unheaded = (
        f"AND(COUNT({body})>0,OR(NOT(ISNUMBER({age})),N({age})<={before},N({age})>{OLDEST_AGE}))"
        for body, age, before in zip(bodies, ages, ["-1", *(f"N({age})" for age in ages)], strict=False)
    )
    in_units = (f'ISNUMBER(SEARCH("{word}",{corner}))' for word in ("000", "thous", "mil", "$"))
    years, body = xl_range(top + 1, 0, bottom, 0), xl_range(top + 1, 1, bottom, right)
    is_square = f"AND(COUNT({years})>1,COUNT({bodies[1]})>0,COUNT({body})=COUNT({years})*COUNT({ages[0]}:{ages[-1]}))"
    return first_that_holds(
        [
            *tests,
            (f"OR({','.join(unheaded)})", "Head each column with its age in months, youngest first."),
            (f'ISNUMBER(SEARCH("incr",{corner}))', "Paste cumulative losses, and not increments."),
            (
                f"OR({','.join(in_units)})",
                "Paste the losses in the unit of the other amounts, and head the years Year.",
            ),
            (is_square, "Every year is filled to the last age. Clear the cells that lie in the future."),
        ]
    )
