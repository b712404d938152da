"""The inputs that this method reads."""

from xlpricing.exhibits.form_lines import RATIO_READS
from xlpricing.policy.costs import UNDERWRITING_COSTS, names_of
from xlpricing.policy.declaration import Declared, Kind, money, number, rate


class IndicationAssumptions(Declared, heading="The rate level"):
    loss_ratio: float | None = rate(
        "Projected loss ratio",
        "of current premium",
        "Loss and ALAE, developed and trended. With it, amounts are ratios.",
        (0, 10),
    )
    credibility: float | None = rate("Credibility", "weight", "Blank means the square root rule, or else 100%.", (0, 1))
    claim_count: float | None = number("Claim count", Kind.FACTOR, "claims", "For the square root rule.", (0, 1e12))
    full_credibility_claims: float = number(
        "Claims for full credibility", Kind.FACTOR, "claims", "For the square root rule.", (1, 1e9), 1082.0
    )
    complement_loss: float | None = money("Complement of loss", "With LAE. Give this or the complement of the change.")
    complement_change: float | None = rate(
        "Complement of the change", "of current premium", "The change that takes the rest of the weight.", (-0.99, 2.99)
    )._replace(usual_high=1)


READS = (
    *IndicationAssumptions.declarations,
    *names_of(UNDERWRITING_COSTS),
    *RATIO_READS,
    "current_premium",
    "profit_provision",
)
