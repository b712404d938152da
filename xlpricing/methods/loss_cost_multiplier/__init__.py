"""The NAIC's loss cost multiplier form."""

from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.form_template import form_template
from xlpricing.methods.loss_cost_multiplier import assumptions, examples, functions, model
from xlpricing.methods.method import Entry

METHOD = FormMethod(
    name="loss_cost_multiplier",
    title="Loss cost multiplier",
    about="After the NAIC's loss cost forms and their expense constant supplement: the modification, over the share of "
    "premium that expenses and profit leave. The loss cost includes all loss adjustment expense.",
    reads=assumptions.READS,
    results=["loss_cost_multiplier", "expense_constant", "selected_multiplier", "selected_expense_constant"],
    fill=lambda form, _: model.multiplier_lines(form),
    labels={"loss_cost_multiplier": "Loss cost multiplier", "expense_constant": "Expense constant"},
    is_final=True,
    filed_with=(),
    queries=model.multiplier_queries,
)
TEMPLATE = form_template(METHOD, "LOSS_COST_MULTIPLIER", examples.TEXAS)
ENTRY = Entry(
    methods=[METHOD],
    assumptions=[assumptions.MultiplierAssumptions],
    functions=[functions],
    templates=dict([TEMPLATE]),
    cases=examples.CASES,
    tables=examples.tables,
)
