"""Werner and Modlin, a Texas filing and CAS exams: each case to its printed digits, and to nine where we have them."""

import numpy as np
import pytest
from pytest import approx

from tests.support.experience import CASES, headed, typed
from xlpricing.inputs.assumptions import read_assumptions
from xlpricing.inputs.cells import Cells
from xlpricing.methods.rate_indication.experience.indication import experience_indication, projection_of
from xlpricing.methods.rate_indication.experience.reading import read_sheet
from xlpricing.methods.rate_indication.experience.tables import LAYOUTS
from xlpricing.udfs import EXPERIENCE_INDICATION, FACTORS_TO_ULTIMATE, ON_LEVEL_FACTORS, TREND_FIT


def column(rows):
    return np.array(rows)[:, 0]


def read(tables, assumptions):
    experience = read_sheet({name: Cells.of(name, tables.get(name)) for name in LAYOUTS})
    return experience, read_assumptions(Cells.of("assumptions", assumptions))


def lines(inputs, more=None, **assumptions):
    """The figures of a case about one step. The other steps get plain inputs, which that one does not read."""
    ones = [1] * len(inputs["periods"])
    tables, own = typed(
        {"exposure": ones, "reported_loss": inputs.get("earned_premium", ones), "to_ultimate": ones, "loss_trend": 0}
        | inputs
    )
    return projection_of(*read(tables | (more or {}), own | assumptions)).figures


def on_level(periods, rate_changes, policy_term=None, basis=None):
    changes = [["date", "change", "applies"], *rate_changes]
    return {"on_level_factor": column(ON_LEVEL_FACTORS(periods, changes, policy_term, basis))}


def trend_fit(values, points_per_year, points):
    return {"annual_trend": [TREND_FIT(values, points_per_year, latest) for latest in points]}


def development(triangle, tail=None, average=None, latest=None):
    factors = column(FACTORS_TO_ULTIMATE(headed(triangle, first_age=15), None, tail, average, latest))
    return {"to_ultimate": factors, "link_ratios": factors[:-1] / factors[1:], "tail": factors[-1]}


def large_loss(losses, large_claims, large_losses, threshold):
    rows = zip(range(1996, 2011), losses, large_claims, large_losses, strict=True)
    history = {"experience_large_losses": [["year", "losses", "large_claims", "large_losses"], *rows]}
    found = lines({"periods": [2010], "effective_date": "2012-01-01", "threshold": threshold}, history)
    return {"large_loss_factor": found["selected_large_loss_factor"]}


def catastrophe(insured_amounts, catastrophe_losses, **inputs):
    rows = zip(range(1996, 2016), catastrophe_losses, insured_amounts, strict=True)
    history = {"experience_catastrophes": [["year", "catastrophe_losses", "base"], *rows]}
    found = lines(inputs, history, catastrophe_base="insured_amount")
    return {
        "ratio": found["selected_catastrophe_ratio"],
        "amount_per_exposure": found["selected_insured_per_exposure"],
        "catastrophe_cost": found["catastrophe_load"] * (1 + inputs["ulae_ratio"]),
    }


def credibility(unweighted_change, **inputs):
    """One year's losses are sized so that, once trended for its 2.5 years, they indicate the case's own change."""
    premium = (1 + inputs["premium_trend"]) ** -2.5
    loss = (1 + unweighted_change) * (1 + inputs["loss_trend"]) ** -2.5
    year = {"periods": [2017], "earned_premium": [premium], "reported_loss": [loss], "to_ultimate": [1]}
    return indication(**year, **inputs, profit_provision=0)


def indication(**inputs):
    tables, assumptions = typed(inputs)
    experience, given = read(tables, assumptions)
    found, with_ulae = projection_of(experience, given).figures, 1 + given.ulae_ratio
    result = experience_indication(experience, given)
    if "selected" not in inputs:
        others = map(tables.get, ("experience_rate_changes", "experience_triangle"))
        assert EXPERIENCE_INDICATION(tables["experience_years"], assumptions, *others) == result
    return (
        found
        | dict.fromkeys(("indicated_change", "indicated_premium"), result)
        | dict.fromkeys(("loss_ratio", "pure_premium"), found["weighted"] * with_ulae)
        | {"projected_loss": found["projected_loss"] * with_ulae, "ultimate_loss": found["ultimate"]}
        | {"credibility": found.get("selected_credibility")}
    )


KINDS = {
    each.__name__: each for each in (on_level, trend_fit, development, large_loss, catastrophe, credibility, indication)
}
KINDS |= dict.fromkeys(("loss_trend", "premium"), lambda **inputs: lines(inputs))


def test_there_are_29():
    assert len(CASES) == 29


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["source"][-60:])
def test_case(case):
    found = KINDS[case["kind"]](**case["inputs"])
    for name, expected in case["expected"].items():
        assert np.array(found[name]) == approx(np.array(expected), rel=0, abs=case["tolerance"][name]), name
    for name, expected in case.get("unrounded", {}).items():
        assert np.array(found[name]) == approx(np.array(expected), rel=1e-9), name
