"""The selections that turn experience into a projection."""

from typing import Any

from xlpricing.policy.declaration import Declared, Kind, money, number, rate, text

TREND, CHANGE = (-0.5, 0.75), (-0.75, 0.99)
AVERAGES = {
    "volume_weighted": "Volume-weighted",
    "simple": "Simple",
    "geometric": "Geometric",
    "excluding_high_low": "Excluding high and low",
}
CURVES = {"exponential": "Exponential", "inverse_power": "Inverse power"}
METHODS = {"chain_ladder": "Chain ladder", "bornhuetter_ferguson": "Bornhuetter-Ferguson", "cape_cod": "Cape Cod"}
BASES = {"accident": "Accident year", "policy": "Policy year"}
CATASTROPHE_BASES = {"other_losses": "Other losses", "insured_amount": "Insured amount"}
DATES = ("latest_written_date", "loss_trend_pivot", "treaty_date", "prior_effective_date")


def _choice(label: str, help: str, titles: dict[str, str]) -> Any:
    """A choice that is its first option when it is blank."""
    first = next(iter(titles.values()))
    return text(label, help, *titles)._replace(titles=tuple(titles.values()), blank=f'"{first}"')


def _factor(label: str, help: str, within: tuple[float, float]) -> Any:
    return number(label, Kind.FACTOR, "factor", help, within)


class ExperienceAssumptions(Declared, heading="The projection from experience"):
    """The selections of EXPERIENCE_INDICATION and of a rate filing's Experience sheet."""

    experience_basis: str | None = _choice("Basis of the years", "How the experience is grouped.", BASES)
    rate_years: float = number("Years in effect", Kind.NUMBER, "years", "How long the rates will last.", (0.25, 5), 1.0)

    trend_points: int | None = number(
        "Points in the trend fit", Kind.WHOLE, "count", "The latest so many. Blank means all.", (2, 1000)
    )
    loss_trend: float | None = rate("Loss trend", "a year", "Blank means the fit to the trend data.", TREND)
    past_loss_trend: float | None = rate("Past loss trend", "a year", "For two steps: it runs up to the pivot.", TREND)
    loss_trend_pivot: str | None = text("Loss trend pivot", "A date, usually the middle of the latest trend point.")
    premium_trend: float | None = rate("Premium trend", "a year", "Blank means the fit, or else none.", TREND)
    latest_average_premium: float | None = money(
        "Latest average premium", "For two steps: written premium per exposure, at current rates."
    )
    latest_written_date: str | None = text("Latest written date", "The middle of the period of that average.")

    link_ratio_average: str | None = _choice("Link ratio average", "It serves where no ratio is selected.", AVERAGES)
    link_ratio_years: int | None = number(
        "Years in the average", Kind.WHOLE, "count", "The latest so many link ratios. Blank means all.", (1, 1000)
    )
    development_tail: float | None = _factor("Development tail", "From the triangle's last age to ultimate.", (0.5, 10))
    tail_curve: str | None = text(
        "Tail curve", "Fitted to the link ratios, in place of a typed tail.", *CURVES
    )._replace(titles=tuple(CURVES.values()))
    ultimate_method: str | None = _choice("Method for ultimate losses", "", METHODS)
    expected_loss_ratio: float | None = rate(
        "Expected loss ratio", "of earned premium", "For Bornhuetter-Ferguson, on premium as it was earned.", (0, 5)
    )
    future_loss_ratio: float | None = rate(
        "Future loss ratio", "of projected premium", "Or this, at the new rates' cost level and current rates.", (0, 5)
    )

    large_loss_threshold: float | None = money("Large loss threshold", "The cap on each claim in the large losses.")
    large_loss_factor: float | None = _factor("Large loss factor", "Blank means the history's, or else none.", (1, 10))
    catastrophe_base: str | None = _choice("Catastrophe base", "What the ratio is to.", CATASTROPHE_BASES)
    catastrophe_ratio: float | None = _factor("Catastrophe ratio", "Blank means the history's mean, or none.", (0, 5))
    insured_per_exposure: float | None = money(
        "Insured amount per exposure", "Under the new rates. Blank means the fit to the years of experience."
    )
    ceded_premium: float | None = money("Ceded premium", "For the treaty's year, net of commission.")
    expected_recoveries: float | None = money("Expected recoveries", "From that treaty. The losses stay gross.")
    exposure_growth: float = rate("Exposure growth", "a year", "From the latest year to the treaty's.", TREND, 0.0)
    treaty_date: str | None = text("Treaty date", "When the treaty's year starts. Blank means the effective date.")

    complement_before_ulae: float | None = _factor(
        "Complement before ULAE", "A loss ratio or pure premium, with ALAE and with no catastrophes.", (0, 1e12)
    )
    prior_indicated: float | None = rate(
        "Change last indicated", "of premium", "For the complement by trended present rates.", CHANGE
    )
    prior_taken: float | None = rate("Change last taken", "of premium", "Since that review. 0 if none was.", CHANGE)
    prior_effective_date: str | None = text("Date last planned", "The effective date that the last review assumed.")


GROUPS = {
    "Periods": ("experience_basis", "rate_years"),
    "Trends": (
        *("trend_points", "loss_trend", "past_loss_trend", "loss_trend_pivot"),
        *("premium_trend", "latest_average_premium", "latest_written_date"),
    ),
    "From reported to ultimate": (
        *("link_ratio_average", "link_ratio_years", "development_tail", "tail_curve"),
        *("ultimate_method", "expected_loss_ratio", "future_loss_ratio"),
    ),
    "Credibility, if it is not full": (
        *("claim_count", "full_credibility_claims", "credibility", "complement_before_ulae", "complement_change"),
        *("prior_indicated", "prior_taken", "prior_effective_date"),
    ),
    "Loads, if any": (
        *("large_loss_threshold", "large_loss_factor", "catastrophe_base", "catastrophe_ratio", "insured_per_exposure"),
        *("ceded_premium", "expected_recoveries", "exposure_growth", "treaty_date"),
    ),
}
"""The selections under the sheet's headings. Those of credibility include some of the indication's own."""
SETTINGS = tuple(name for names in GROUPS.values() for name in names)
HINTS = {
    "rate_years": "How long the rates will last. Blank means 1.",
    "claim_count": "In all the years together, for the square root rule.",
    "full_credibility_claims": "Blank means 1,082.",
    "credibility": "Blank means the square root rule, or else 100%.",
    "complement_change": "Or this: the change that takes the rest of the weight.",
    "prior_indicated": "Or these three, for the complement by trended present rates.",
}
"""What the sheet says beside some selections, in place of their help."""
