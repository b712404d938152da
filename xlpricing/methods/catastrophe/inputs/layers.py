"""A table of layers, read by its headings."""

import numpy as np

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.lists import read_pairs, swapped
from xlpricing.inputs.units import Headed
from xlpricing.methods.catastrophe.inputs.simulated_losses import in_one_unit
from xlpricing.methods.catastrophe.model.losses import Losses

MEANINGS = {
    "exhaustion": {"exhaustion", "exhaust", "exhausts", "detachment", "detach", "exit", "top", "upper", "to", "end"},
    "attachment": {"attachment", "attach", "attaches", "retention", "deductible", "priority", "sir", "excess", "xs"}
    | {"bottom", "lower", "from", "start"},
    "limit": {"limit", "limits", "width", "size", "cover", "coverage"},
}
"""The first that fits counts: "Upper limit" is an exhaustion point."""
NOT_AMOUNTS = {"probability", "prob", "period", "rate", "share", "premium"}


def read_layers(cells: Cells, unheaded: Losses | None) -> list[tuple[float, float]]:
    """The attachment and limit of each layer. Without headings they come in that order.

    A unit in the headings is converted to dollars, unless the `unheaded` losses, which state none, are in it too.
    """
    bottom, other = _columns(cells)
    attachments, limits = _dollars(bottom), _dollars(other)
    if _meaning(other) == "exhaustion":
        limits = [top - attachment for attachment, top in zip(attachments, limits, strict=True)]
        for entry in np.flatnonzero(np.less_equal(limits, 0))[:1]:
            message = "this exhaustion point is not above its attachment. Raise it, or head the column Limit."
            raise other.cells.error(message, other.column.rows[entry], other.column.position)
    multiple = bottom.heading.multiple or 1
    if unheaded and in_one_unit(max(np.add(attachments, limits)) / multiple, unheaded):
        attachments, limits = ([amount / multiple for amount in column] for column in (attachments, limits))
    return list(zip(attachments, limits, strict=True))


def unheaded_top(cells: Cells) -> float | None:
    """The top of the highest layer, if the headings state no unit."""
    is_headed = any(column.heading.multiple for column in read_pairs(cells, "attachment", "limit"))
    return None if is_headed else max(map(sum, read_layers(cells, None)))


def _columns(cells: Cells) -> tuple[Headed, Headed]:
    """The attachments, and the limits or exhaustion points."""
    bottom, other = read_pairs(cells, "attachment", "limit")
    if _meaning(bottom) in ("limit", "exhaustion") or _meaning(other) == "attachment":
        bottom, other = swapped(bottom, other)
    meanings = _meaning(bottom), _meaning(other)
    is_clear = meanings[0] in (None, "attachment") and meanings[1] != "attachment"
    if not is_clear or (meanings[1] is None and other.own.subject not in ("", "layer", "amount")):
        raise (other if is_clear else bottom).error("head one column Attachment, and the other Limit or Exhaustion.")
    return bottom, other


def _meaning(column: Headed) -> str | None:
    words = set(column.own.words)
    if {"excess", "xs"} & words and MEANINGS["limit"] & words:
        return "limit"
    return next((meaning for meaning, wordings in MEANINGS.items() if wordings & words), None)


def _dollars(column: Headed) -> list[float]:
    if column.own.fraction or NOT_AMOUNTS & set(column.own.words):
        raise column.refuse("not amounts of loss", f"Give each {column.name} in dollars.")
    return column.filled(column.amounts() * (column.heading.multiple or 1))
