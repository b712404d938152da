"""IRS discount factors, payout patterns and deferred tax, after Feldblum and Thandi's Appendix A. It prices nothing."""

from xlpricing.methods.irs_discounting import self_test, template
from xlpricing.methods.irs_discounting.functions import deferred_tax, factors, patterns
from xlpricing.methods.method import Entry
from xlpricing.sheets.templates.template import Template

ENTRY = Entry(
    functions=[deferred_tax, factors, patterns],
    templates={"irs_discounting": Template("IRS discounting and payout patterns", template.fill)},
    cases=self_test.CASES,
    tables=self_test.tables,
)
