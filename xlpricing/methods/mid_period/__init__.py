"""Myers-Cohn and NCCI, after Cummins (1990). They share a schedule of flows in the middle of periods."""

from xlpricing.methods.method import Entry
from xlpricing.methods.mid_period import assumptions, functions, self_test, template
from xlpricing.methods.mid_period.exhibits import myers_cohn_summary, ncci_summary
from xlpricing.methods.mid_period.formulas.models import mid_period_part
from xlpricing.methods.mid_period.model.ledger import overruled_conventions
from xlpricing.methods.mid_period.model.myers_cohn import myers_cohn, myers_cohn_batch, myers_cohn_queries
from xlpricing.methods.mid_period.model.ncci import ncci, ncci_batch, ncci_queries
from xlpricing.methods.policy_model import PolicyModel
from xlpricing.sheets.templates.template import Template

SHARED = {
    "Mid-period conventions": "These exhibits pay each pattern row in the middle of its period. "
    "Surplus is committed in full at inception, unless the assumptions say otherwise. "
    "Investment income is simple interest on the mean balance. There is no deferred tax asset."
}
MYERS_COHN = PolicyModel(
    name="myers_cohn",
    title="Myers-Cohn",
    reads=assumptions.MYERS_COHN_READS,
    signs=["risk_free_rate", "loss_discount_rate", "loss_beta"],
    price=myers_cohn,
    batch=myers_cohn_batch,
    queries=myers_cohn_queries,
    summarise=myers_cohn_summary,
    formulas=mid_period_part,
    overruled=overruled_conventions,
    conventions={
        "Whose flows": "The policyholder's",
        "Discount rate": "Risk-free, and risk-adjusted for losses",
        "Timing": "Mid-period",
        "Surplus on premium": "Released by surplus_release",
        "Surplus on reserves": "On all unpaid loss",
        "Underwriting loss": "Funded as losses are paid",
        "Investment income": "Simple, at the risk-free rate",
        "Deferred tax asset": "None",
    },
    topics={
        "Myers-Cohn model": "After Cummins (1990). The premium equals the value of the losses, expenses and tax. "
        "Losses and their deduction are discounted at the loss discount rate, and all else at the risk-free rate, "
        "which the assets are also taken to earn."
    }
    | SHARED,
)
NCCI = PolicyModel(
    name="ncci",
    title="NCCI",
    reads=assumptions.NCCI_READS,
    price=ncci,
    batch=ncci_batch,
    queries=ncci_queries,
    has_irr=True,
    summarise=ncci_summary,
    formulas=mid_period_part,
    overruled=overruled_conventions,
    conventions={
        "Whose flows": "The owners'",
        "Discount rate": "Target return",
        "Timing": "Mid-period",
        "Surplus on premium": "Released by surplus_release",
        "Surplus on reserves": "On all unpaid loss",
        "Underwriting loss": "Funded at inception",
        "Investment income": "Simple, at the yield",
        "Deferred tax asset": "None",
    },
    topics={
        "NCCI model": "After Cummins (1990). The owners pay in the surplus and the underwriting loss after tax, and "
        "get back the surplus with the investment income after tax."
    }
    | SHARED,
)
TEMPLATES = {
    "myers_cohn": Template("Myers-Cohn", template.fill_myers_cohn),
    "ncci": Template("NCCI", template.fill_ncci),
}
ENTRY = Entry(
    methods=[MYERS_COHN, NCCI],
    assumptions=[assumptions.SurplusConventions, assumptions.MyersCohnTax],
    functions=[functions],
    templates=TEMPLATES,
    cases=self_test.CASES,
    tables=self_test.tables,
)
