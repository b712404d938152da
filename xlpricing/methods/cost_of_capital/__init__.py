"""The cost of capital, by CAPM and by dividend growth, with debt."""

from functools import partial

from xlpricing.methods.cost_of_capital import assumptions, examples, functions, model
from xlpricing.methods.cost_of_capital.data_sheet import TargetReturn
from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.form_template import form_template
from xlpricing.methods.method import Entry
from xlpricing.sheets.templates.cases import example_tables

METHOD = FormMethod(
    name="cost_of_capital",
    title="Cost of capital",
    about="The cost of equity by the capital asset pricing model (CAPM), by dividend growth, or a weighted mean of "
    "the two, as in NCCI's 2007 review. Debt counts at its cost after tax.",
    reads=assumptions.READS,
    results=["cost_of_capital"],
    filed_with=["equity_beta", "dividend_yield"],
    supplies="target_return",
    fill=lambda form, _: model.capital_lines(form),
)
TEMPLATE = form_template(METHOD, "COST_OF_CAPITAL", examples.EXAM)
ENTRY = Entry(
    methods=[METHOD],
    assumptions=[assumptions.MarketData],
    data_sheets=[TargetReturn],
    functions=[functions],
    templates=dict([TEMPLATE]),
    cases=examples.CASES,
    tables=partial(example_tables, "capital", examples.EXAM),
)
