"""The provision that a workbook with no add-in was saved with, beside the engine's."""

from xlpricing.errors import InputError
from xlpricing.exhibits.checks import TOLERANCE
from xlpricing.jobs.open_book import OpenBook
from xlpricing.methods.registry import POLICY_MODELS
from xlpricing.policy.cautions import Caution
from xlpricing.sheets.format import NO_ADD_IN_NAME

NAME, MODEL = "indicated_provision", POLICY_MODELS["equity_flow"]


def saved_provision_cautions(inputs: OpenBook) -> list[Caution]:
    """For the filer alone. There is none if the workbook was saved with no provision, or another is being priced."""
    area = inputs.book.area(NAME) if inputs.book.has_name(NO_ADD_IN_NAME) else None
    if area is None or inputs.changes or inputs.method is not MODEL:
        return []
    cell = inputs.book.cell(NAME, area)
    if not isinstance(saved := cell.rows[0][0], float | int):
        return []
    try:
        own = MODEL.provision(inputs)
    except InputError:
        given = "none"
    else:
        if abs(own - saved) <= TOLERANCE:
            return []
        given = f"{own:.6%}"
    text = (
        f"The indicated provision saved in {cell.where(0, 0)} is {saved:.6%}, but the inputs give {given}, which is "
        "what is used here. Recalculate the workbook and save it. If the two still differ, a formula in it was typed "
        "over: do not file its Summary or Proof."
    )
    return [Caution(NAME, text)]
