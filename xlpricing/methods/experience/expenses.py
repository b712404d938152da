"""The expense assumptions, from some years of amounts and the selections."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import partial, reduce
from typing import Any, Self

import numpy as np

from xlpricing.errors import InputError
from xlpricing.exhibits.form import Form
from xlpricing.exhibits.layout import Style, Table, amount_style
from xlpricing.exhibits.part import InputValues, Part, or_blank
from xlpricing.exhibits.terms import Term, mean_of, or_else, picked, summed
from xlpricing.filing.data_sheet import FormSheet
from xlpricing.filing.filing import InputSheet
from xlpricing.inputs.expense_sizes import refuse_impossible_averages, size_queries
from xlpricing.inputs.expenses import read_expenses
from xlpricing.inputs.given import Inputs
from xlpricing.inputs.values import LONG_DASHES
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.cautions import Query
from xlpricing.policy.expenses import BASES, EXPENSE_LINES, ITEMS, RATIOS, ExpenseHistory
from xlpricing.policy.memorandum import Departure, departures
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet
from xlpricing.sheets.experience_tables import write_expense_history, write_expense_selections
from xlpricing.sheets.reading.book import Book

NOTE = (
    "Commission, other acquisition and taxes are ratios to written premium; general expenses and dividends, to earned "
    "premium; adjusting and other, to incurred loss and DCC. The fixed parts are shares of premium at current rates."
)
RATIOS_TABLE = Table("Expense ratios and selections", notes=[NOTE], tab="Expense ratios")
LINES_OF = {name: [at for at, line in enumerate(EXPENSE_LINES.values()) if line.assumption == name] for name in RATIOS}
DASHES = f"---{LONG_DASHES}"


class Expenses(FormSheet):
    name = "expenses"
    title = "the expense history"
    tables = ("expense_history", "expense_selections")
    reads = ("current_premium",)
    supplies = (*RATIOS, "fixed_expense")
    selects = RATIOS
    is_linked = True

    @classmethod
    def applies(cls, book: Book, methods: Collection[str]) -> bool:
        return all(map(book.has_name, cls.tables))

    def __init__(self, inputs: Inputs) -> None:
        amounts, selections = map(inputs.table, self.tables)
        self.history = read_expenses(amounts, selections)
        refuse_impossible_averages(amounts, self.history)
        self.size_queries = size_queries(amounts, self.history)
        self.selected_by_row: list[str] = []

    def fill(self, form: Form) -> None:
        """The fixed parts are shares of premium at current rates, and stay that amount at any other."""
        fixed, variable = _split(form, self.history.with_spare_years() if form.is_template else self.history)
        for name, lines in LINES_OF.items():
            form.supply(name, reduce(Term.__add__, (picked(variable, [line]) for line in lines)))
        share, premium = summed(fixed), form.input("current_premium")
        if np.any(share.value) and form.assumptions.current_premium is None:
            raise InputError(
                "current_premium is missing, and fixed expense is a share of it. Enter it, or clear the fixed shares.",
                field="current_premium",
            )
        amount = share * premium
        formula = f"IF({share.formula}=0,0,{amount.formula})"
        form.supply("fixed_expense", Term(np.nan_to_num(amount.value), formula, amount.words))

    def values(self, given: Assumptions) -> dict[str, Any]:
        values = super().values(given)
        return values if any(map(np.any, values.values())) else {}

    def selecting(self, selections: Mapping[str, Any]) -> Self:
        """A ratio is its lines' whole selection, of which any fixed share is fixed. Its first line takes the change."""
        fixed, variable = _split(Form(Assumptions()), self.history)
        selected, typed = fixed.value + variable.value, self.history.selections
        for name, ratio in selections.items():
            first, *others = LINES_OF[name]
            if np.any((own := ratio - selected[others].sum()) < 0):
                lines = " and ".join([*EXPENSE_LINES][line].lower() for line in others)
                message = f"{name} is below the {selected[others].sum():.2%} of {lines}, which it includes. Raise it."
                raise InputError(message, field=name)
            typed = np.where(np.arange(len(selected)) == first, own, typed)
        other = copy(self)
        other.history, other.selected_by_row = self.history._replace(selections=typed), [*selections]
        return other

    def filed(self, inputs: Inputs) -> tuple[Part, Sequence[InputSheet]]:
        part, sheets = super().filed(inputs)
        said = [
            f"{inputs.sources[name]}: the selection for {[*EXPENSE_LINES][LINES_OF[name][0]].lower()}."
            for name in self.selected_by_row
        ]
        table = part.exhibits[-1].exhibit
        assert isinstance(table, Table)
        part.exhibits[-1] = part.exhibits[-1]._replace(exhibit=replace(table, notes=[*table.notes, *said]))
        return part, sheets

    def queries(self, given: Assumptions, values: Mapping[str, Any]) -> Iterator[Query]:
        is_blank = not (values or given.given(*self.supplies))
        yield Query("acquisition_ratio", is_blank, "There are no expenses. Enter their amounts, or select the ratios.")
        yield from self.size_queries

    def extent(self) -> str:
        years = [
            year
            for year, ratios in zip(self.history.years, self.history.ratios.T, strict=True)
            if np.isfinite(ratios).any()
        ]
        return f"Expenses: {', '.join(years)}." if years else ""

    def departures(self) -> Iterator[Departure]:
        """A line with no history has no indication."""
        _split(form := Form(Assumptions()), self.history)
        columns = {column.key: column.values for _, column in form.filed_as_data("").columns()}
        if "expense_average" in columns:
            averages = np.where(np.isfinite(self.history.ratios).any(axis=1), columns["expense_average"], np.nan)
            lines = zip(EXPENSE_LINES, averages, columns["expense_selected"], strict=True)
            yield from departures("expense_reason", Style.PERCENT.show, lines)

    def input_sheets(self, form: Form, source: str) -> list[InputSheet]:
        return [InputSheet("Expenses", partial(_write, self.history, source), form.typed)]


def _split(form: Form, history: ExpenseHistory) -> tuple[Term, Term]:
    """Each line's fixed and variable part."""
    spent = [
        form.input_column(f"spent.{at}", InputValues(f"Expenses: {year}", at, amounts))
        for at, (year, amounts) in enumerate(zip(history.years, history.amounts.T, strict=True), 1)
    ]
    selections, shares = (
        form.input_column(f"spent.{key}", InputValues(f"Expenses: {key}", len(spent) + at, values, len(BASES)))
        for at, key, values in ((2, "selections", history.selections), (3, "fixed", history.fixed_shares))
    )
    if has_amounts := form.is_template or np.isfinite(history.amounts[len(BASES) :]).any():
        show = form.listing("item", "Item", ITEMS, Table("Expense history"))
        for at, (year, amounts) in enumerate(zip(history.years, spent, strict=True), 1):
            show(f"spent_in.{at}", year, Term(amounts.value, *or_blank(f"spent.{at}")), amount_style(history.amounts))
    column = partial(form.listing("expense", "Expense", [*EXPENSE_LINES], RATIOS_TABLE), style=Style.PERCENT)
    average: Term | float = 0
    if has_amounts:
        years = enumerate(zip(history.years, spent, strict=True), 1)
        ratios = [
            column(f"ratio.{at}", year, _ratios(amounts, at if form.is_template else 0))
            for at, (year, amounts) in years
        ]
        average = column("expense_average", "Average", mean_of(ratios))
    selected = column("expense_selected", "Selected", or_else(selections, average))
    share = column("fixed_share", "Fixed share", or_else(shares, 0))
    fixed = column("fixed_part", "Fixed", selected * share)
    return fixed, column("variable_part", "Variable", selected - fixed)


def _ratios(amounts: Term, template_column: int) -> Term:
    """One year's. A blank is left out of the average, and a dash is 0. A template's column may hold no year."""
    spent = picked(amounts, range(len(BASES), len(ITEMS)))
    base = picked(amounts, [BASES.index(line.base) for line in EXPENSE_LINES.values()])
    typed = f"TRIM({spent.formula})"
    formula = f'IF({typed}="","",IF(ISNUMBER(FIND({typed},"{DASHES}")),0,{spent.formula})/{base.formula})'
    if template_column:
        formula = f'IF({{is_no_year.{template_column}}},"",{formula})'
    return Term(spent.value / np.where(base.value > 0, base.value, np.nan), formula, " ")


def _write(history: ExpenseHistory, source: str, draft: Draft) -> Sheet:
    sheet = draft.sheet("Expenses", "Expenses", source and f"Source: {source}", landscape=False)
    sheet.widths(28, *[14] * len(history.years), 2, 12, 12)
    write_expense_history(sheet, history)
    write_expense_selections(sheet, history, HEADER_ROW + len(BASES), len(history.years) + 2)
    return sheet
