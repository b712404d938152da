"""The worked example of Bradford and Logue (1998)."""

import numpy as np

from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.example import Example
from xlpricing.policy.patterns import Patterns
from xlpricing.policy.policy import IrsFactors, Policy
from xlpricing.tax.discounting import factors_from_payments

COMP_PROFILE = (0.2592, 0.2861, 0.1333, 0.0774, 0.0447, 0.035, 0.0188, 0.0173, 0.015, *[0.0062] * 6, 0.0758)
"""Bradford and Logue's Table 2.3."""
CURVE_1986 = {0.25: 0.0672, 0.5: 0.0688, 1: 0.070317, 2: 0.073783, 3: 0.075583, 5: 0.077817, 7: 0.079733, 10: 0.0808}
CURVE_1986 |= {20: 0.082933, 30: 0.081283}
"""The first half-year's mean Treasury yields, from the Federal Reserve's H.15."""
TAX_RATES_1986 = {1986: 0.46, 1987: 0.4, 1988: 0.34}


def spot_policy() -> Example:
    assumptions = Assumptions(
        model="breakeven", line="Workers' compensation", ultimate_loss=1000, regime="fresh_start", inception=0.25
    )
    patterns = Patterns([0.25, *range(1, len(COMP_PROFILE))], COMP_PROFILE)
    factors = IrsFactors(factors_from_payments(np.array(COMP_PROFILE), 0.072))
    sources = {
        "ultimate_loss": "Illustrative",
        "regime": "The law for a policy written in 1986",
        "inception": "1 April",
        "patterns": "Bradford and Logue (1998), Table 2.3.",
        "irs_factors": "that pattern at 7.20%. Year end 1 stands for the date of writing.",
    }
    return Example("Break-even prices: Bradford and Logue", Policy(assumptions, patterns, factors), sources)
