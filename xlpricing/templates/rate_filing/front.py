"""The sheets on which a rate filing is typed, with or without the add-in."""

from typing import NamedTuple, Self

from xlpricing.sheets.draft import Draft, Sheet
from xlpricing.templates.rate_filing.capital import write_capital
from xlpricing.templates.rate_filing.expenses import write_expenses
from xlpricing.templates.rate_filing.experience import experience_sheet, write_experience
from xlpricing.templates.rate_filing.filing import link_supporting_methods, write_filing_step
from xlpricing.templates.rate_filing.losses import write_losses
from xlpricing.templates.rate_filing.memorandum import write_memorandum
from xlpricing.templates.rate_filing.prior import write_prior
from xlpricing.templates.rate_filing.result import write_selection
from xlpricing.templates.rate_filing.steps import Steps
from xlpricing.templates.rate_filing.timing import write_timing

TITLE = "Rate filing"
SHEETS = {
    "1 Filing": "The filing",
    "2 Losses": "Losses: paste a cumulative paid triangle over the shaded cells, with its headings",
    "2b Timing": "Timing: instalments, and any other pattern that you type",
    "3 Expenses": "Expenses",
    "4 Capital": "Investments and capital",
    "5 Result": "Result",
    "6 Prior": "Prior figures, and the rate change",
    "7 Memorandum": "Memorandum",
}
EXPERIENCE = (
    "The optional Experience sheet works out the projected loss and the current premium from your own "
    "years, if you leave those two blank on sheet 1."
)
WHERE_TO_FIND = (
    "The places in the Annual Statement and the Insurance Expense Exhibit (IEE) come from secondary sources, not from "
    "the NAIC's instructions. Check them against your own statement."
)


class Front(NamedTuple):
    filing: Sheet
    losses: Sheet
    timing: Sheet
    expenses: Sheet
    capital: Sheet
    result: Sheet
    prior: Sheet
    memorandum: Sheet
    experience: Sheet

    @classmethod
    def of(cls, draft: Draft) -> Self:
        """Add their tabs. They are filled once the sheets that they refer to are made."""
        return cls._make([*(draft.sheet(name, title) for name, title in SHEETS.items()), experience_sheet(draft)])

    def write_inputs(self, steps: Steps) -> None:
        write_filing_step(self.filing, steps)
        write_experience(self.experience, steps)
        write_losses(self.losses, steps)
        write_timing(self.timing, steps)
        write_expenses(self.expenses, steps)
        write_capital(self.capital, steps)
        write_selection(self.result, steps)
        write_prior(self.prior, steps)
        write_memorandum(self.memorandum, steps)
        link_supporting_methods(steps)
