"""The model's sheets: the proof, which is printed, and the workings behind it."""

from collections.abc import Iterator

from xlpricing.exhibits.layout import Cell, Style, as_cell
from xlpricing.filing.pages import Page, Pages
from xlpricing.filing.xlsx.exhibit_sheets import write_page
from xlpricing.finance.maturity import Timing
from xlpricing.sheets.addresses import Addresses
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.templates.rate_filing.losses import (
    DEVELOPMENT,
    DEVELOPMENT_ROW,
    SIZE,
    chart_link_ratios,
    chart_payout,
    development_look,
)
from xlpricing.templates.rate_filing.no_add_in.rules import IS_PRICED
from xlpricing.templates.rate_filing.steps import Steps
from xlpricing.version import __version__

PROOF = "Ex 1 Proof"
FOOTER = f"&L&8xlpricing {__version__}  |  Worked out by this workbook's own formulas&R&8&A"
NO_FIGURES = "There are no figures. Sheet 5 says why."
NOT_TO_BE_READ = "These workings mean nothing until the inputs are mended. Sheet 5 says how."


def whose(steps: Steps) -> tuple[str, str]:
    """A formula for the company, the state and the line, and its value."""
    names = ("company", "state", "line")
    formula = '&"  |  "&'.join(steps.cells[name] for name in names)
    return f'IFERROR({formula},"")', "  |  ".join(getattr(steps.example.assumptions, name) for name in names)


class Exhibits:
    def __init__(self, pages: Pages, addresses: Addresses) -> None:
        self.pages, self.addresses = pages, addresses
        self._sheets: dict[str, Sheet] = {}

    def value(self, key: str) -> Cell:
        """Of a line, as it is saved."""
        return as_cell(self.pages.line(key).value)

    def put(
        self,
        sheet: Sheet,
        row: int,
        column: int,
        formula: str,
        value: Cell,
        looks: str = "plain",
        style: Style | str = Style.TEXT,
    ) -> None:
        """A formula in the model's keys, on any sheet."""
        sheet.formula(row, column, self.addresses.formula(formula, sheet.page.name), value, looks, style)

    def write(self, proof: Sheet, steps: Steps) -> None:
        first, *others = (*self.pages.exhibits, *self.pages.workings)
        assert first.name == PROOF
        for page in others:
            self._write_workings(proof.draft.sheet(page.name, f"{page.heading}: {page.exhibit.title}"), page)
        write_page(proof, first, self.pages, self.addresses)
        proof.put(0, 0, first.exhibit.title, "title")
        formula, value = whose(steps)
        proof.formula(1, 0, f"={formula}", value, "remark")
        said = "The return at the selected provision is "
        found = f'IF(ISNUMBER({{irr}}),"{said}"&TEXT({{irr}},"0.00%")&".","No return was found.")'
        self.put(
            proof,
            2,
            0,
            f'IF({IS_PRICED},{found},"{NO_FIGURES}")',
            f"{said}{Style.PERCENT.show(self.value('irr'))}.",
            "bold",
        )
        proof.page.fit_to_pages(1, 1)
        proof.page.set_footer(FOOTER)

    def _write_workings(self, sheet: Sheet, page: Page) -> None:
        sheet.set_aside()
        sheet.formula(1, 0, f'=IF({IS_PRICED},"","{NOT_TO_BE_READ}")', "", "warning")
        sheet.page.fit_to_pages(1 + len(page.items) // 14, 0)
        write_page(sheet, page, self.pages, self.addresses)
        self._sheets[page.name] = sheet

    def show_development(self, sheet: Sheet) -> None:
        """Sheet 2's table of link ratios and its charts, as the add-in's function would fill them."""
        saved = DEVELOPMENT.answer(sheet.draft)
        has_amounts = f"COUNT({sheet.address(FIRST_ROW, 1, HEADER_ROW + SIZE, SIZE)})>0"
        for age in range(SIZE + 1):
            formulas = _at_age(sheet, age) if age else _labels(sheet, saved)
            for row, formula in enumerate(formulas):
                shown = f'IF({has_amounts},IFERROR({formula},""),"")'
                self.put(sheet, DEVELOPMENT_ROW + row, age, shown, saved[row][age], *development_look(row, age))
        chart_link_ratios(sheet)
        ages, shares = (self.addresses.places[key] for key in ("row.payout", "annual.loss_paid"))
        chart_payout(sheet, self._sheets[ages.sheet], ages.top, ages.column, shares.column)


def _labels(sheet: Sheet, saved: list[list[Cell]]) -> Iterator[str]:
    yield from (f'"{label}"' for label, *_ in saved[:5])
    for row in range(FIRST_ROW, FIRST_ROW + SIZE):
        yield f'IF(ISNUMBER({sheet.address(row, 1)}),{sheet.address(row, 0)}&"","")'


def _at_age(sheet: Sheet, age: int) -> Iterator[str]:
    def by_place(before_last: str, last: str) -> str:
        return f'IF({age}<{{derived.ages}},{before_last},IF({age}={{derived.ages}},{last},""))'

    average, link, to_ultimate, paid = (
        f"{{derived.{key}:at_{age - 1}}}" for key in ("link_average", "link", "to_ultimate", "paid_to_date")
    )
    yield by_place(*(f'"{Timing.at_year_ends(ages).intervals[age - 1]}"' for ages in (age + 1, age)))
    yield from (by_place(average, '""'), by_place(link, "{derived.link:last}"))
    yield from (by_place(to_ultimate, to_ultimate), by_place(paid, paid))
    for row in range(FIRST_ROW, FIRST_ROW + SIZE):
        earlier, later = sheet.address(row, age), sheet.address(row, age + 1)
        yield f'IF(ISNUMBER({later}),{later}/{earlier},"")'
