"""The lines that every model's summary ends in."""

from xlpricing.exhibits.layout import Line, Style
from xlpricing.models.provision import Provision


def provision_lines(provision: Provision) -> list[Line]:
    return [
        Line("loss_ratio", "Loss and ALAE ratio", provision.loss_ratio, Style.PERCENT),
        Line("ulae_to_premium", "ULAE ratio to premium", provision.ulae_ratio, Style.PERCENT),
        Line("expense_ratio", "Expense ratio, with dividends", provision.expense_ratio, Style.PERCENT),
        Line("combined_ratio", "Combined ratio", provision.combined_ratio, Style.PERCENT),
        Line("profit_provision", "Underwriting profit provision", provision.profit_provision, Style.PERCENT),
        Line(
            "permissible_loss_ratio", "Permissible loss and LAE ratio", provision.permissible_loss_ratio, Style.PERCENT
        ),
        Line("loss_cost_multiplier", "Loss cost multiplier", provision.loss_cost_multiplier, Style.FACTOR),
    ]
