"""Feldblum and Thandi's equity-flow model."""

from xlpricing.methods.equity_flow import assumptions, functions, self_test, template
from xlpricing.methods.equity_flow.exhibits.summary import summary
from xlpricing.methods.equity_flow.formulas import equity_flow_part
from xlpricing.methods.equity_flow.formulas.any_policy import for_any_policy
from xlpricing.methods.equity_flow.formulas.objections import objections_part
from xlpricing.methods.equity_flow.model.batch import equity_flow_batch
from xlpricing.methods.equity_flow.model.pricing import equity_flow
from xlpricing.methods.equity_flow.model.queries import equity_flow_queries
from xlpricing.methods.method import Entry
from xlpricing.methods.policy_model import PolicyModel
from xlpricing.sheets.templates.template import Template

METHOD = PolicyModel(
    name="equity_flow",
    title="Equity flow",
    reads=assumptions.READS,
    signs=["target_return"],
    price=equity_flow,
    batch=equity_flow_batch,
    queries=equity_flow_queries,
    has_irr=True,
    summarise=summary,
    formulas=equity_flow_part,
    answers=objections_part,
    for_any_policy=for_any_policy,
    conventions={
        "Whose flows": "The owners'",
        "Discount rate": "Target return",
        "Timing": "At each row's age",
        "Surplus on premium": "Held until expiry",
        "Surplus on reserves": "On held reserves",
        "Underwriting loss": "Funded as statutory reserves require",
        "Investment income": "Compound, at the yield",
        "Deferred tax asset": "Admitted within the DTA horizon",
    },
    topics={
        "Equity-flow model": "After Feldblum and Thandi. Statutory accounting fixes the assets that the policy ties "
        "up: unearned premium, reserves and surplus. The owners supply any shortfall and take any excess. The "
        "indicated premium makes those flows earn the target return after tax.",
        "Timing": "Flows fall on the valuation dates. Premium is written at inception and earned evenly. Losses are "
        "incurred in equal parts at the end of each accident period. A period's investment income is its compound "
        "yield on the opening assets, less the premium receivable and the deferred tax asset (DTA).",
        "Tax": "Taxable income follows 26 USC 832 and 846: reserves are discounted, and a share of unearned premium is "
        "taxed at once. Each year's tax is paid evenly through that year. The DTA is admitted as far as it reverses "
        "within the DTA horizon, and is not capped at a share of surplus.",
    },
)
TEMPLATES = {
    "current_law": Template("Pricing under current tax law", template.under_current_law),
    "workers_comp": Template("Workers' compensation (Appendix B)", template.workers_comp),
    "illustrations": Template("Teaching: Illustrations A and B", template.illustrations),
}
ENTRY = Entry(
    methods=[METHOD],
    assumptions=[assumptions.Conventions],
    functions=[functions],
    templates=TEMPLATES,
    cases=self_test.CASES,
    tables=self_test.tables,
)
