"""The worked example of Harrington and Niehaus (2000)."""

from xlpricing.policy.assumptions import Assumptions

LAYERS = [(attachment, 25_000) for attachment in range(0, 100_000, 25_000)]


def catastrophe() -> tuple[Assumptions, dict[str, str]]:
    """The assumptions and their sources. Money is in millions."""
    printed = {"attachment": 25_000, "limit": 25_000, "log_mean": 8.35, "log_sd": 1.01, "risk_free_rate": 0.06}
    printed |= {"tax_rate": 0.25, "default_ratio": 0.05, "tax_shield_value": 0.5}
    sources = dict.fromkeys(printed, "Harrington and Niehaus (2000), Table 3")
    sources |= dict.fromkeys(("carryback_years", "carryforward_years"), "26 USC 172(b)(1)(C)")
    return Assumptions(model="catastrophe", **printed), sources
