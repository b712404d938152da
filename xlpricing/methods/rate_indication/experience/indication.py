"""The indicated change or rate, from experience and one table of assumptions."""

from xlpricing.errors import InputError
from xlpricing.exhibits.form import Form
from xlpricing.methods.rate_indication.assumptions import IndicationAssumptions
from xlpricing.methods.rate_indication.experience.assumptions import SETTINGS
from xlpricing.methods.rate_indication.experience.model.projection import project
from xlpricing.methods.rate_indication.experience.model.workings import Workings
from xlpricing.methods.rate_indication.experience.tables import YEARS, Experience
from xlpricing.methods.rate_indication.model import rate_indication
from xlpricing.policy.assumptions import Assumptions, changed
from xlpricing.policy.costs import AMOUNTS

MOST_AS_A_SHARE = 5


def projection_of(experience: Experience, assumptions: Assumptions) -> Workings:
    """The projection for the current premium, or else for a premium of 1 or for one exposure."""
    for name in assumptions.given("ultimate_loss", "loss_ratio"):
        raise InputError(f"{name} comes from the experience here. Clear it, or use RATE_INDICATION.", field=name)
    volume = 1.0
    if "earned_premium" in experience.tables[YEARS]:
        volume = assumptions.current_premium or 1.0
        for name in assumptions.given(*AMOUNTS, "complement_loss") if assumptions.current_premium is None else ():
            if name != "ultimate_loss" and assumptions.require(name) > MOST_AS_A_SHARE:
                message = "is over 500% of premium, since with no current_premium each amount is a share of it."
                raise InputError(f"{name} {message} Divide it by the premium, or give that.", field=name)
        assumptions = changed(assumptions, current_premium=volume)
    elif assumptions.current_premium is None and assumptions.given("fixed_expense_ratio"):
        message = "fixed_expense_ratio is a share of the current premium. Give that, or enter fixed_expense instead."
        raise InputError(message, field="fixed_expense_ratio")
    if (complement := IndicationAssumptions(assumptions).complement_loss) is None:
        return project(Form(assumptions), experience)
    if assumptions.given("complement_before_ulae"):
        raise InputError(
            "complement_loss and complement_before_ulae are both given. Clear one.", field="complement_loss"
        )
    try:
        before_ulae = complement / volume / (1 + assumptions.ulae_ratio)
        return project(Form(changed(assumptions, complement_before_ulae=before_ulae)), experience)
    except InputError as error:
        if error.field == "complement_before_ulae":
            error.field = "complement_loss"
        raise


def experience_indication(experience: Experience, assumptions: Assumptions) -> float:
    """The change, as a decimal. By pure premium and with no current premium, it is the rate for one exposure."""
    workings = projection_of(experience, assumptions)
    supplied, current = workings.form.supplied, workings.assumptions.current_premium
    if "reinsurance_cost" in supplied and assumptions.given("reinsurance_cost"):
        raise InputError("reinsurance_cost and ceded_premium are both given. Clear one.", field="reinsurance_cost")
    others = {name: value for name, value in vars(assumptions).items() if name not in (*SETTINGS, "complement_loss")}
    change = rate_indication(Assumptions(**others | supplied | {"current_premium": current or 1.0}))
    return change if current else change + 1
