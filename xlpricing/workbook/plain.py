"""A workbook of inputs alone, for the `xlpricing` command."""

from xlpricing.models.assumptions import DECLARATIONS
from xlpricing.workbook.draft import Draft
from xlpricing.workbook.examples import Example
from xlpricing.workbook.input_sheets import write_assumptions, write_irs_factors, write_patterns


def plain_workbook(example: Example) -> bytes:
    draft = Draft(example.title)
    policy, sources = example.policy, example.sources
    write_assumptions(draft, policy.assumptions, list(DECLARATIONS), sources)
    write_patterns(draft, policy.patterns, 401, sources.get("patterns", ""))
    write_irs_factors(draft, policy.irs_factors, 30, sources.get("irs_factors", ""))
    return draft.finish()
