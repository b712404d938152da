"""California's maximum and minimum permitted earned premium."""

from functools import partial

from xlpricing.methods.california import assumptions, examples, functions, model
from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.form_template import form_template
from xlpricing.methods.method import Entry
from xlpricing.sheets.templates.cases import example_tables

METHOD = FormMethod(
    name="california",
    title="California permitted premium",
    about="After 10 CCR 2644.2, .3, .10 and .17 to .21. The loss includes defense and cost containment, and the "
    "efficiency standard stands for all other expenses. The Commissioner publishes the reserve ratios and leverage.",
    reads=assumptions.READS,
    results=["premium", "minimum_premium", "profit_provision"],
    limits={"premium": "maximum_premium", "minimum_premium": "minimum_premium"},
    fill=lambda form, _: model.both_lines(form),
)
TEMPLATE = form_template(METHOD, "CALIFORNIA_MAX_PREMIUM", examples.MADE_UP)
ENTRY = Entry(
    methods=[METHOD],
    assumptions=[assumptions.CaliforniaAssumptions],
    functions=[functions],
    templates=dict([TEMPLATE]),
    cases=examples.CASES,
    tables=partial(example_tables, "california", examples.MADE_UP),
)
