"""The rate-level indication, and the projection from raw experience that leads up to it."""

from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.form_template import form_template
from xlpricing.methods.method import Entry
from xlpricing.methods.rate_indication import assumptions, examples, functions, model
from xlpricing.methods.rate_indication.experience import functions as experience_functions
from xlpricing.methods.rate_indication.experience import self_test
from xlpricing.methods.rate_indication.experience.assumptions import ExperienceAssumptions
from xlpricing.methods.rate_indication.experience.data_sheet import Projection
from xlpricing.sheets.templates.cases import example_tables

METHOD = FormMethod(
    name="rate_indication",
    title="Rate-level indication",
    about="After Werner and Modlin, Basic Ratemaking, chapter 8: losses and fixed expense, over what variable expenses "
    "and profit leave. The inputs are already developed, trended and at current rates.",
    reads=assumptions.READS,
    results=["rate_change", "premium"],
    details=["premium"],
    fill=lambda form, _: model.indication_lines(form),
    is_final=True,
    filed_with=["current_premium"],
    queries=model.indication_queries,
)
TEMPLATE = form_template(METHOD, "RATE_INDICATION", examples.EXAM)
ENTRY = Entry(
    methods=[METHOD],
    assumptions=[assumptions.IndicationAssumptions, ExperienceAssumptions],
    data_sheets=[Projection],
    functions=[functions, experience_functions],
    templates=dict([TEMPLATE]),
    cases=[*examples.CASES, *self_test.CASES],
    tables=lambda: example_tables("indication", examples.EXAM) | self_test.tables(),
)
