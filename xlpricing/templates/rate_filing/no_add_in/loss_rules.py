"""The rules for the paid triangle on sheet 2, and for the patterns on sheet 2b."""

from xlsxwriter.utility import quote_sheetname

from xlpricing.exhibits.part import literal
from xlpricing.finance.patterns import RESCALING_TOLERANCE
from xlpricing.finance.triangle import FURTHEST_FROM_AVERAGE, HIGHEST_LINK_RATIO, LOWEST_LINK_RATIO
from xlpricing.inputs.triangle.sizes import OUT_OF_SCALE
from xlpricing.policy.patterns import ALL_SHARES, COLUMNS, MIN_AGE
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.templates.rate_filing.front import Front
from xlpricing.templates.rate_filing.losses import EDGES, SELECTIONS_ROW, SIZE, TAIL_ROW, TOO_LARGE
from xlpricing.templates.rate_filing.no_add_in.model import LAST_AGE, LAST_QUARTERLY_AGE
from xlpricing.templates.rate_filing.no_add_in.rules import (
    MessageCell,
    Rules,
    Stage,
    is_filled,
    is_number,
    is_text,
    place_of,
)
from xlpricing.templates.rate_filing.timing import AGES, TYPED_COLUMNS

YEAR_HEADINGS = ("Accident year", "Year", "AY", "")
A_NUMBER = "it holds text, if only a space. Type a number, or clear the cell."


def add_triangle_rules(rules: Rules, front: Front) -> None:
    sheet, last = front.losses, HEADER_ROW + SIZE
    spot, corner, body = MessageCell(sheet, 1, 8), sheet.address(HEADER_ROW, 0), sheet.address(FIRST_ROW, 1, last, SIZE)
    has_amounts = f"COUNT({body})>0"
    for edge in (f"{quote_sheetname(sheet.page.name)}!{edge}" for edge in EDGES):
        rules.cells(spot, edge, is_filled(edge), TOO_LARGE[0].lower() + TOO_LARGE[1:])
    rules.cells(spot, body, is_text(body), A_NUMBER)
    cure = "paste a paid triangle here, or type the loss paid on sheet 2b."
    rules.cell(spot, sheet.address(FIRST_ROW, 1), f"COUNT({body})+SUMSQ({{typed.loss_paid:all}})=0", cure)
    is_other = ",".join(f"TRIM({corner})<>{literal(each)}" for each in YEAR_HEADINGS)
    rules.cell(
        spot,
        corner,
        f"AND({has_amounts},{is_other})",
        'this workbook takes accident years alone. Head them "Accident year".',
    )
    _add_shape_rules(rules, spot)
    ages = sheet.address(HEADER_ROW, 1, HEADER_ROW, SIZE)
    is_misheaded = f"({has_amounts})*(COLUMN({ages})-1<={{derived.ages}})*({ages}<>12*(COLUMN({ages})-1))"
    rules.cells(spot, ages, is_misheaded, "head the columns with the numbers 12, 24, 36 and so on.")
    rules.cell(
        spot,
        sheet.address(FIRST_ROW, 2),
        f"AND({has_amounts},{{derived.ages}}<2)",
        "a triangle needs two ages or more.",
    )
    _add_amount_rules(rules, spot)
    _add_selection_rules(rules, sheet, has_amounts)


def _neighbours(sheet: Sheet, down: int, across: int, first_age: int = 1) -> tuple[str, str]:
    """Two overlapping blocks of the triangle: the second is the first, moved down or across."""
    last = HEADER_ROW + SIZE
    return (
        sheet.address(FIRST_ROW, first_age, last - down, SIZE - across),
        sheet.address(FIRST_ROW + down, first_age + across, last, SIZE),
    )


def _add_shape_rules(rules: Rules, spot: MessageCell) -> None:
    sheet, last = spot.sheet, HEADER_ROW + SIZE
    for (before, after), cure in (
        (_neighbours(sheet, 0, 1), "each year needs an amount at every age from 12 months to its latest."),
        (_neighbours(sheet, 1, 0), "a later year has an amount at this age. List the oldest year first, with no gaps."),
    ):
        rules.cells(spot, before, f"{is_number(after)}*(1-{is_number(before)})", cure)
    years, paid = (sheet.address(FIRST_ROW, column, last) for column in (0, 1))
    rules.cells(spot, years, f"{is_number(paid)}*(1-{is_number(years)})", "type the accident year, as a number.")
    earlier, later, paid = (
        sheet.address(FIRST_ROW, 0, last - 1),
        *(sheet.address(FIRST_ROW + 1, at, last) for at in (0, 1)),
    )
    rules.cells(
        spot, later, f"{is_number(paid)}*({later}<>{earlier}+1)", "list every accident year in turn, oldest first."
    )


def _add_amount_rules(rules: Rules, spot: MessageCell) -> None:
    sheet, last = spot.sheet, HEADER_ROW + SIZE
    body, (before, after) = sheet.address(FIRST_ROW, 1, last, SIZE), _neighbours(sheet, 0, 1)
    rules.cells(spot, body, f"{body}<0", "cumulative paid losses are 0 or more.")
    rules.cells(spot, after, f"{is_number(after)}*({after}=0)*({before}>0)", "leave a future cell blank, and not 0.")
    years = f"COUNT({sheet.address(FIRST_ROW, 1, last)})"
    is_carried = (
        f"IF(AND({years}>1,{{derived.ages}}>1),INDEX({body},{years},1)=INDEX({body},{years},{{derived.ages}}),FALSE)"
    )
    is_whole = f"COUNT({body})={years}*{{derived.ages}}"
    rules.cell(
        spot,
        sheet.address(FIRST_ROW, 1),
        f"AND({is_whole},{is_carried})",
        "the latest amounts run on into future cells. Clear those.",
    )
    cure = f"it is {OUT_OF_SCALE} times larger or smaller than its neighbour. Give every amount in one unit."
    rules.cells(spot, after, f"({after}>0)*({before}>={OUT_OF_SCALE}*{after})", cure)
    # A slow line may pay next to nothing in its first year.
    for before, after in (_neighbours(sheet, 0, 1, 2), _neighbours(sheet, 1, 0, 2)):
        is_far = f"({after}>={OUT_OF_SCALE}*{before})+({before}>={OUT_OF_SCALE}*{after})"
        rules.cells(spot, after, f"({before}>0)*({after}>0)*({is_far})", cure)


def _add_selection_rules(rules: Rules, sheet: Sheet, has_amounts: str) -> None:
    spot, stage = MessageCell(sheet, TAIL_ROW + 1, 0), Stage.WORKED_OUT
    headings, typed = (sheet.address(row, 1, row, SIZE - 1) for row in (SELECTIONS_ROW, SELECTIONS_ROW + 1))
    rules.cells(spot, typed, is_text(typed), A_NUMBER)
    usual = f'12*(COLUMN({typed})-1)&"-"&12*COLUMN({typed})'
    rules.cells(
        spot, headings, f"{is_number(typed)}*({headings}<>{usual})", "head the selections 12-24, 24-36 and so on."
    )
    is_past = f"({has_amounts})*{is_number(typed)}*(COLUMN({typed})>{{derived.ages}})"
    rules.cells(spot, typed, is_past, "the triangle stops before this age. Clear it, and allow for it in the tail.")
    links, averages = "{derived.link:all}", "{derived.link_average:all}"
    places = f"({place_of(sheet.address(SELECTIONS_ROW + 1, 1))}+ROW({links})-ROW({{derived.link:first}}))"
    cure = f"select a link ratio of {LOWEST_LINK_RATIO} or more, and see that the triangle is cumulative."
    rules.cells(spot, typed, f"1-{is_number(links)}*({links}>={LOWEST_LINK_RATIO})", cure, stage, places)
    is_borne_out = (
        f"{is_number('{link_typed:all}')}*{is_number(averages)}*({links}/{FURTHEST_FROM_AVERAGE}<={averages})"
    )
    cure = f"this link ratio is above {HIGHEST_LINK_RATIO}. Check the triangle's units, and select a factor."
    rules.cells(spot, typed, f"({links}>{HIGHEST_LINK_RATIO})*(1-{is_borne_out})", cure, stage, places)
    is_bad = 'IF(ISNUMBER(tail_factor),OR(tail_factor<1,tail_factor>10),tail_factor<>"")'
    rules.cell(
        MessageCell(sheet, TAIL_ROW, 2),
        sheet.address(TAIL_ROW, 1),
        is_bad,
        "enter a factor from 1 to 10, such as 1.05.",
    )
    no_payment = f"AND({has_amounts},SUM({sheet.address(FIRST_ROW, 1, HEADER_ROW + SIZE, SIZE)})=0)"
    rules.cell(MessageCell(sheet, 1, 8), sheet.address(FIRST_ROW, 1), no_payment, "the triangle has no payments.")


def add_timing_rules(rules: Rules, sheet: Sheet) -> None:
    spot, last, ages = MessageCell(sheet, 1, 6), HEADER_ROW + len(AGES), "{typed.age_years:all}"
    table, corner = sheet.address(HEADER_ROW, 0, last, len(TYPED_COLUMNS)), sheet.address(HEADER_ROW, 0)
    rules.cells(spot, table, f"{is_text(table)}*(ROW({table})>ROW({corner}))", A_NUMBER)
    below = sheet.address(last + 1, 0, last + 1, len(TYPED_COLUMNS))
    rules.cells(spot, below, is_filled(below), "this is below the shaded cells. Insert a row among them for it.")
    cure = f"each age is a quarter from {MIN_AGE} to {LAST_QUARTERLY_AGE} years, or a whole year up to {LAST_AGE}."
    rules.cell(spot, corner, f"SUM({{typed_rows:all}})<>COUNT({ages})", cure)
    rules.cell(spot, corner, "MAX({typed_rows:all})>1", "list each age once.")
    rules.cell(
        spot, corner, f"COUNTIF({ages},0)*COUNTIF({ages},1)=0", "the ages are in years. Keep the rows for 0 and 1."
    )
    for column, name in enumerate(("age_years", *TYPED_COLUMNS)):
        heading, label = sheet.address(HEADER_ROW, column), COLUMNS[name].label
        rules.cell(spot, heading, f"{heading}<>{literal(label)}", f"restore the heading {label}.")
        if column:
            _add_column_rules(rules, spot, name, heading, sheet.address(HEADER_ROW, column, last))


def _add_column_rules(rules: Rules, spot: MessageCell, name: str, heading: str, typed: str) -> None:
    ages, is_typed = "{typed.age_years:all}", f"SUMSQ({typed})>0"
    rules.cells(spot, typed, f"{is_number(typed)}*(1-{is_number(ages)})", "its row has no age.")
    is_entered = f"{is_number(typed)}*({typed}<>0)"
    if name != "acquisition_paid":
        rules.cells(spot, typed, f"{is_entered}*({ages}<0)", "only acquisition may be paid before inception.")
    if name in ("loss_paid", "ulae_paid"):
        rules.cells(spot, typed, f"{typed}<0", "enter a share of 0% or more.")
        is_between = f"ABS(SUM({{annual.{name}:all}})-1)>1E-9"
        rules.cell(
            spot, heading, f"IF({is_typed},{is_between},FALSE)", "give each year's share at age 1, 2, 3 and so on."
        )
    if name in ALL_SHARES:
        is_off = f"ROUND(ABS(SUM({typed})-1),9)>{RESCALING_TOLERANCE}"
        rules.cell(spot, heading, f"AND({is_typed},{is_off})", "the column must add up to 100%, or be blank.")
        return
    rules.cells(spot, typed, f"{is_number(typed)}*(({typed}<0)+({typed}>1))", "enter 0% to 100%.")
    last, from_foot = (
        f"SUMPRODUCT(MAX({is_number(typed)}*({row})))" for row in (f"ROW({typed})", f"1000-ROW({typed})")
    )
    has_gap = f"AND(COUNT({typed})>0,{last}-(1000-{from_foot})+1>COUNT({typed}))"
    rules.cell(spot, heading, has_gap, "a blank between two ratios could mean 0 or no change. Enter it.")
