"""The filer's own experience, as inputs: a payout from a triangle, ratios from expenses, and the policy's dates."""

from xlpricing.methods.experience import functions, self_test
from xlpricing.methods.experience.dates import Dates
from xlpricing.methods.experience.expenses import Expenses
from xlpricing.methods.experience.payout import Payout
from xlpricing.methods.method import Entry

ENTRY = Entry(
    data_sheets=[Dates, Payout, Expenses],
    functions=[functions],
    cases=self_test.CASES,
    tables=self_test.tables,
)
