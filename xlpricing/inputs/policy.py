"""Three ranges to a `Policy`."""

from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.irs_factors import read_irs_factors
from xlpricing.inputs.patterns import read_patterns
from xlpricing.models.policy import Policy


def read_policy(assumptions: Cells, patterns: Cells, irs_factors: Cells) -> Policy:
    return Policy(read_assumptions(assumptions), read_patterns(patterns), read_irs_factors(irs_factors))
