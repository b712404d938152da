"""The expense assumptions, from some years of amounts and the selections."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlpricing.exhibits.checks import holds
from xlpricing.exhibits.form import STYLES
from xlpricing.exhibits.layout import Column, Style, Table, amount_style
from xlpricing.exhibits.part import FIXED, Formula, Given, Part, Shown, or_blank
from xlpricing.filing.derivation import Derivation
from xlpricing.filing.filing import InputSheet, InputValues
from xlpricing.inputs.expenses import read_expenses
from xlpricing.inputs.given import Inputs
from xlpricing.policy.assumptions import DECLARATIONS, Assumptions
from xlpricing.policy.cautions import Query
from xlpricing.policy.expenses import BASES, EXPENSE_LINES, ITEMS, RATIOS
from xlpricing.sheets.draft import HEADER_ROW, Draft, Sheet
from xlpricing.sheets.experience_tables import write_expense_history, write_expense_selections
from xlpricing.sheets.reading.book import Book

NOTE = (
    "Commission, other acquisition and taxes are ratios to written premium; general expenses and dividends, to earned "
    "premium; adjusting and other, to incurred loss and DCC. The fixed parts are shares of premium at current rates."
)


class Expenses(Derivation):
    tables = ("expense_history", "expense_selections")
    supplies = (*RATIOS, "fixed_expense")
    reads = ("current_premium",)
    title = "the expense history"

    @classmethod
    def applies(cls, book: Book, given: Assumptions) -> bool:
        return all(map(book.has_name, cls.tables))

    @classmethod
    def is_needed(cls, inputs: Inputs) -> bool:
        return True

    def __init__(self, inputs: Inputs) -> None:
        self.history = read_expenses(*map(inputs.table, self.tables))

    def values(self, given: Assumptions) -> dict[str, Any]:
        return self.history.assumptions(given.current_premium) if self.history.selected.any() else {}

    def queries(self, given: Assumptions) -> Iterator[Query]:
        is_blank = not (self.history.selected.any() or given.given(*self.supplies))
        yield Query("acquisition_ratio", is_blank, "There are no expenses. Enter their amounts, or select the ratios.")

    def filed(self, inputs: Inputs) -> tuple[Part, list[InputSheet]]:
        history, source, part = self.history, inputs.sources.get("expense_history", ""), Part()
        entered = {
            f"spent.{at}": InputValues(f"Expenses: {year}", at, amounts)
            for at, (year, amounts) in enumerate(zip(history.years, history.amounts.T, strict=True), 1)
        }
        for at, (key, values) in enumerate({"selections": history.selections, "fixed": history.fixed_shares}.items()):
            below_bases = np.r_[np.full(len(BASES), np.nan), values]
            entered[f"spent.{key}"] = InputValues(f"Expenses: {key}", len(history.years) + 2 + at, below_bases)
        shown = self._selections()
        if has_amounts := np.isfinite(history.ratios).any():
            style = amount_style(history.amounts)
            years = [
                Column(f"spent_in.{at}", year, history.amounts[:, at - 1], style)
                for at, year in enumerate(history.years, 1)
            ]
            items = Column("item", "Item", np.array(ITEMS, dtype=object), Style.TEXT)
            part.exhibits.append(Shown(Table("Expense history", [items], years, source=source)))
            part.define({"item": FIXED} | {each.key: or_blank(f"spent.{at}") for at, each in enumerate(years, 1)})
        shown = [*self._ratios(), *shown] if has_amounts else shown
        names = Column("expense", "Expense", np.array([*EXPENSE_LINES], dtype=object), Style.TEXT)
        table = Table(
            "Expense ratios and selections", [names], [column for column, _ in shown], [NOTE], "Expense ratios"
        )
        part.exhibits.append(Shown(table if has_amounts else replace(table, source=source)))
        part.define({"expense": FIXED, **{column.key: formula for column, formula in shown}})
        self._add_assumptions(part, inputs.assumptions)
        return part, [InputSheet("Expenses", partial(self._write, source=source), entered)]

    def _ratios(self) -> list[tuple[Column, Given]]:
        history, shown = self.history, list[tuple[Column, Given]]()
        for at, (year, ratios) in enumerate(zip(history.years, history.ratios.T, strict=True), 1):
            cells = [
                (f"INDEX({{spent.{at}:all}},{ITEMS.index(item) + 1})" for item in (name, expense.base))
                for name, expense in EXPENSE_LINES.items()
            ]
            texts = [f'IF(ISNUMBER({amount}),{amount}/{base},"")' for amount, base in cells]
            shown.append((Column(f"ratio.{at}", year, ratios, Style.PERCENT), Formula(texts)))
        years = f"{{ratio.1}}:{{ratio.{len(history.years)}}}"
        average = f"SUM({years})/MAX(COUNT({years}),1)", f"mean of {years.replace(':', ' to ')}"
        return [*shown, (Column("expense_average", "Average", history.averages, Style.PERCENT), average)]

    def _selections(self) -> list[tuple[Column, Given]]:
        history, rows = self.history, range(len(BASES) + 1, len(ITEMS) + 1)
        otherwise = "{expense_average}" if np.isfinite(history.ratios).any() else "0"
        typed = [f"INDEX({{spent.selections:all}},{row})" for row in rows]
        shown: dict[str, tuple[str, Any, Given]] = {
            "expense_selected": (
                "Selected",
                history.selected,
                Formula([f"IF(ISNUMBER({at}),{at},{otherwise})" for at in typed]),
            ),
            "fixed_share": (
                "Fixed share",
                np.nan_to_num(history.fixed_shares),
                Formula([f"N(INDEX({{spent.fixed:all}},{row}))" for row in rows]),
            ),
            "fixed_part": ("Fixed", history.fixed, "{expense_selected}*{fixed_share}"),
            "variable_part": ("Variable", history.variable, "{expense_selected}-{fixed_part}"),
        }
        return [(Column(key, label, values, Style.PERCENT), formula) for key, (label, values, formula) in shown.items()]

    def _add_assumptions(self, part: Part, given: Assumptions) -> None:
        for name, value in self.values(given).items():
            rows = [row for row, expense in enumerate(EXPENSE_LINES.values(), 1) if expense.assumption == name]
            formula = "+".join(f"INDEX({{variable_part:all}},{row})" for row in rows)
            premium = "{input.current_premium}" if given.current_premium is not None else "0"
            style = STYLES[DECLARATIONS[name].kind]
            part.figure(name, DECLARATIONS[name].label, value, formula or f"SUM({{fixed_part:all}})*{premium}", style)
        if given.current_premium is None:
            part.checks.append(holds("No expense is fixed, as filed", "SUM({fixed_part:all})=0"))

    def _write(self, draft: Draft, source: str) -> Sheet:
        sheet = draft.sheet("Expenses", "Expenses", source and f"Source: {source}", landscape=False)
        years = len(self.history.years)
        sheet.widths(28, *[14] * years, 2, 12, 12)
        write_expense_history(sheet, self.history)
        write_expense_selections(sheet, self.history, HEADER_ROW + len(BASES), years + 2)
        return sheet
