"""Catastrophe models' exports. Each expected value is the mean claim on the layer, worked out by hand."""

import numpy as np
import pytest
from pytest import approx

from tests.support.books import lines
from xlpricing import Assumptions, InputError, SimulatedLosses, cat_layer, udfs

GIVEN = {"risk_free_rate": 0.05, "tax_rate": 0.21}
SPLT = "Period PeriodWeight EventId Year Month Day Hour Minute SummaryId SampleId Loss ImpactedExposure"
MPLT = "Period PeriodWeight EventId Year Month Day SummaryId SampleType ChanceOfLoss MeanLoss SDLoss MaxLoss"


def table(headings, *rows):
    return [headings.split("|" if "|" in headings else " "), *map(list, rows)]


def summary(losses, years=None):
    """Of a layer of 500 above 200."""
    return udfs.CAT_LAYER_SUMMARY(200, 500, GIVEN | {"simulated_years": years}, losses)


def claims(losses, years=None):
    return lines(summary(losses, years))["Expected claims promised"]


def sampled(period, event, losses, part=1):
    return [[period, 0.1, event, period, 9, 1, 0, 0, part, sample, loss, 9e6] for sample, loss in losses.items()]


SAMPLES = table(
    SPLT,
    *sampled(2, 5, {-5: 9000, -3: 9e6, -2: 80, -1: 200, 1: 100, 2: 300}),
    *sampled(2, 6, {-1: 75, 2: 150}),
    *sampled(7, 5, {-1: 500, 1: 900, 2: 100}),
)
READ = {
    "samples, where one with no loss has no row": (SAMPLES, None, (250 + 500) / 20),
    "samples and simulated_years": (SAMPLES, 10, (250 + 500) / 20),
    "only the statistics": (table(SPLT, *sampled(2, 5, {-1: 260, -2: 400, -3: 9e6})), None, 6),
    "parts of a portfolio": (table(SPLT, *sampled(2, 5, {1: 150}), *sampled(2, 5, {1: 170}, 2)), None, 12),
    "sidx": (table("period_no event_id sidx loss", (1, 4, -1, 400), (1, 4, 1, 100), (1, 4, 2, 600)), 5, 40),
    "moments": (table(MPLT, (3, 0.02, 8, 3, 1, 1, 1, 2, 0.4, 450, 90, 7000)), None, 5),
    "ktools": (
        table("type summary_id period_no event_id mean standard_deviation occ_year", (1, 1, 2, 7, 300, 9, 2)),
        4,
        25,
    ),
    "RMS, with an event twice in a year": (
        table("PERIODID WEIGHT EVENTID EVENTDATE LOSS", (4, 0.02, 9, "1/5/2020", 200), (4, 0.02, 9, "8/2/2020", 100)),
        None,
        2,
    ),
    "Verisk": (
        table(
            "CatalogTypeCode ModelCode YearID EventID PerilSetCode GrossLoss",
            ("STC", 21, 3, 70, 1, 150),
            ("STC", 11, 3, 70, 4, 150),
        ),
        10,
        10,
    ),
    "a calendar year beside the trial": (table("Trial Year Loss", (1, 2027, 300), (2, 2027, 0)), None, 50),
    "unequal weights": (table("Sim year|Likelihood|Loss", (1, 0.9, 0), (2, 0.07, 300), (3, 0.03, 999)), 3, 22),
    "unequal weights, with years left out": (table("Year Prob Loss", (5, 0.07, 300), (9, 0.03, 999)), None, 22),
    "percents": (table("Year|Weight (%)|Loss", (5, 7, 300), (9, "3%", 999)), None, 22),
    "percents with no sign": (table("Year Weight Loss", (1, 90, 0), (2, 7, 300), (3, 3, 999)), None, 22),
    "counts of years": (table("Year Weight Loss", (1, 45, 0), (2, 5, 300)), 50, 10),
    "weights of 1": (table("Year Weight Loss", (1, 1, 300), (4, 1, 400)), 10, 30),
    "rounded weights": (table("Year Weight Loss", (17, 0.000333, 500)), 3000, 0.1),
    "outcomes": (table("Probability Loss", (0.9, 0), (0.07, 300), (0.03, 999)), None, 22),
    "thousands": (table("Year|Loss ($000)", (1, 0.3), (2, 0)), None, 50),
    "a return period beside each year": (table("Year|Loss|Return period", (2, 300, 2), (1, 0, 1)), None, 50),
    "other amounts": (
        table("Year|Loss no.|Loss|Cumulative loss|Total insured value", (1, 1, 150, 150, 9e6), (1, 2, 150, 300, 9e6)),
        2,
        50,
    ),
    "remarks and details": (
        table(
            "Year|Storm|Type|Loss|Industry loss|Note",
            (1, "Ana", "Wind", 150, 9e9, 0.5),
            (1, "Bo", "Flood", 150, 8e9, 0.2),
        ),
        2,
        50,
    ),
}
REFUSED = {
    "'SampleType' is both 1 and 2": (
        table(MPLT, *((3, 0.02, 8, 3, 1, 1, 1, kind, 1, 450, 0, 0) for kind in (1, 2))),
        50,
    ),
    "'type' is both": (table("type period_no event_id mean", (1, 1, 7, 300), (2, 1, 7, 310)), 4),
    "'PERSPCODE' is both": (table("Year Event PERSPCODE Loss", (1, 7, "GU", 300), (1, 7, "GR", 250)), 4),
    "'Quantile' gives several": (table("Period EventId Quantile Loss", (1, 7, 0.5, 300), (1, 7, 0.9, 600)), 4),
    "'Draw' differs within a year": (table("Year Event Draw Loss", (1, 7, 1, 300), (1, 7, 2, 600)), 4),
    "'Realisation' differs": (table("Year Realisation Loss", (1, 1, 300), (1, 2, 600)), 4),
    "'Vendor' differs": (
        table("Year Event Vendor Loss", (1, 1, "A", 300), (1, 2, "B", 9), (2, 3, "A", 9), (2, 4, "B", 9)),
        4,
    ),
    "year and event are repeated": (table("Year Event Loss", (1, 7, 300), (1, "7", 600)), 4),
    "'Peril' has 'all perils'": (table("Year Peril Loss", (1, "Wind", 300), (1, "All perils", 300)), 4),
    "'Mass' may hold weights": (table("Year Mass Loss", (1, 0.8, 0), (2, 0.2, 600)), None),
    "'Mix' may hold weights": (table("Year Mix Loss", (1, 80, 0), (2, 20, 600)), None),
    "count is unknown": (table("Year Sample Loss", (1, 2, 300), (1, 5, 600)), 4),
    "no sample and no mean": (table("Year Sample Loss", (1, -2, 300)), 4),
    "'Rate' makes this a table of events": (table("EventId Rate MeanLoss", (1, 0.01, 300), (2, 0.01, 600)), None),
    "'Annual rate' makes": (table("Year|Annual rate|Loss", (1, 0.01, 300), (2, 0.02, 600)), None),
    "'ReturnPeriod' makes this an exceedance": (
        table("SummaryId ReturnPeriod Loss", (1, 100, 900), (1, 10, 300)),
        None,
    ),
    "'Probability' makes this an exceedance": (
        table("Year Probability Loss", (8, 0.01, 900), (2, 0.02, 500), (5, 0.03, 300)),
        100,
    ),
    "add up to 0.13, not 1": (table("Probability Loss", (0.1, 300), (0.02, 500), (0.01, 900)), None),
    "no year column": (table("EventId SummaryId SampleId Loss", (1, 1, 1, 300), (1, 1, 2, 500)), 10),
    "1 year in 100, but simulated_years is 50": (table("Year Weight Loss", (1, 0.01, 300), (2, 0.01, 600)), 50),
    "disagrees with simulated_years of 2": (table("Year Weight Loss", (1, 0.5, 300), (2, 0.1, 600)), 2),
    "more than 1": (table("Year Weight Loss", (1, 0.8, 300), (2, 0.7, 600)), None),
    "'Weight' differs within a year": (table("Year Weight Loss", (1, 0.1, 300), (1, 0.2, 600)), None),
    "weight is -0.1": (table("Year Weight Loss", (1, -0.1, 300), (2, 0.2, 600)), None),
    "weight is blank": (table("Year Weight Loss", (1, None, 300), (2, 0.2, 600)), None),
    "'GrossLoss' and 'Net'": (table("Year GrossLoss Net", (1, 300, 250)), None),
    "group the rows differently": (table("Year Period Loss", (1, 1, 300), (1, 2, 9), (2, 1, 9)), None),
}


@pytest.mark.parametrize("name", READ)
def test_an_export_is_read(name):
    rows, years, expected = READ[name]
    assert claims(rows, years) == approx(expected)


@pytest.mark.parametrize("message", REFUSED)
def test_what_cannot_be_used_is_refused_by_name(message):
    with pytest.raises(InputError, match=message):
        claims(*REFUSED[message])


def test_the_summary_says_how_the_samples_were_read():
    notes = " ".join(str(row[0]).strip() for row in summary(SAMPLES))
    assert "'SampleId' has 2 samples" in notes
    assert "10 equally likely years" in notes


@pytest.mark.parametrize("schedule", ["step", "exponential_average", "exponential_marginal"])
@pytest.mark.parametrize("default_ratio", [0, 0.05])
def test_a_weight_is_worth_as_many_copies_of_its_year(schedule, default_ratio):
    random = np.random.default_rng(3)
    losses, copies = random.lognormal(6, 1, 40), random.integers(0, 9, 40)
    given = Assumptions(**GIVEN, tax_schedule=schedule, tax_decay=0.002, default_ratio=default_ratio)
    weighted = cat_layer(200, 500, given, SimulatedLosses.weighted(losses, copies / 500))
    copied = cat_layer(200, 500, given, SimulatedLosses(np.repeat(losses, copies), 500))
    assert [weighted.premium, weighted.capital] == approx([copied.premium, copied.capital], rel=1e-9)


def test_marginal_tax_rates_draw_years_by_their_weights():
    def rate(losses):
        return udfs.CAT_MARGINAL_TAX_RATES(500, 60, 200, 500, GIVEN, losses)[-1][1:]

    weighted, error = rate(table("Year Weight Loss", (1, 0.9, 0), (2, 0.08, 400), (3, 0.02, 900)))
    assert weighted == approx(rate([0] * 45 + [400] * 4 + [900])[0], abs=5 * error)
    assert weighted != approx(rate([0, 400, 900])[0], abs=20 * error)


@pytest.mark.parametrize("seed", range(150))
def test_a_retyped_table_gives_the_same_answer_or_a_refusal(seed):
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    years, samples = pick(8, 10, 25), pick(1, 1, 3)
    is_weighted = pick(True, False)
    chances = random.dirichlet(np.ones(years)) if is_weighted else np.full(years, 1 / years)
    events = [(year, random.uniform(120, 500, samples)) for year in [0, 0, *random.integers(years, size=8).tolist()]]
    annual = np.zeros((years, samples))
    for year, losses in events:
        annual[year] += losses
    expected = chances @ np.clip(annual - 200, 0, 500).mean(axis=1)

    weight, per = pick(("PeriodWeight", 1), ("Probability", 1), ("Year weight (%)", 100), ("Mass", 1))
    loss, unit = pick(("Loss", 1), ("GROSS_LOSS", 1), ("GroundUpLoss", 1), ("Loss ($000)", 1000))
    sample = pick("SampleId", "sidx", "Sample no.", "Draw")
    headings = [pick("Year", "PERIODID", "Trial #", "sim_year"), pick("Event", "EventID", "Ref"), loss, weight, sample]
    has_means, has_weights = pick(True, False), is_weighted or pick(True, False)
    rows = [
        [year + 1, 100 + event, amount / unit, float(chances[year]) * per, code]
        for event, (year, losses) in enumerate(events)
        for code, amount in [*enumerate(losses.tolist(), 1), *[(-1, float(losses.mean()))] * has_means]
    ]
    kept = random.permutation([0, 1, 2, *[3] * has_weights, *[4] * (has_means or samples > 1)])
    typed = pick(float, str)
    body = [[typed(rows[row][column]) for column in kept] for row in random.permutation(len(rows))]
    laid = [[headings[column] for column in kept], *body]
    laid = pick(laid, [["Hurricane model, period loss table"], [], *laid], [*zip(*laid, strict=True)])
    try:
        found = claims(laid, pick(years, None) if has_weights else years)
    except InputError:
        assert {"Mass", "Draw", "Ref", "Probability"} & set(headings)
    else:
        assert found == approx(expected, rel=1e-9)


ANNUAL = [0, 100, 400, 900]


@pytest.mark.parametrize(
    "layers",
    [
        table("Limit|Attachment", [500, 200], [100, 700]),
        table("Layer limit|Excess of", [500, 200], [100, 700]),
        table("Attachment point|Exhaustion point", [200, 700], [700, 800]),
        table("Upper limit|Lower limit", [700, 200], [800, 700]),
        table("Retention ($000)|Limit ($000)", [0.2, 0.5], [0.7, 0.1]),
        [["Limit", 500, 100], ["Attachment", 200, 700]],
    ],
)
def test_layers_are_read_by_their_headings(layers):
    assert udfs.CAT_LAYER_TABLE(layers, GIVEN, ANNUAL) == udfs.CAT_LAYER_TABLE([[200, 500], [700, 100]], GIVEN, ANNUAL)


@pytest.mark.parametrize(
    ("headings", "message"),
    [
        ("Attachment|Exhaustion", "not above its attachment"),
        ("Limit|Exhaustion", "head one column Attachment"),
        ("Attachment|Ceiling", "head one column Attachment"),
        ("Attachment probability|Limit", "not amounts of loss"),
    ],
)
def test_doubtful_layers_are_refused(headings, message):
    with pytest.raises(InputError, match=message):
        udfs.CAT_LAYER_TABLE(table(headings, [500, 200]), GIVEN, ANNUAL)


def test_a_list_of_losses_in_thousands_is_converted():
    assert claims([["Simulated ($000)"], [0], [0.1], [0.4], [0.9]]) == approx((200 + 500) / 4)


def test_a_layer_of_the_size_of_the_losses_shares_their_unit():
    in_millions = [["Annual loss ($M)"], *([loss] for loss in ANNUAL)]
    assert claims(in_millions) == approx((200 + 500) / 4)
    assert udfs.CAT_LAYER_TABLE([[200, 500]], GIVEN, in_millions) == udfs.CAT_LAYER_TABLE([[200, 500]], GIVEN, ANNUAL)


def test_headed_layers_of_the_size_of_a_lognormal_share_its_unit():
    given, layers = GIVEN | {"log_mean": 5, "log_sd": 1}, table("Attachment ($M)|Limit ($M)", [200, 500])
    assert udfs.CAT_LAYER_TABLE(layers, given) == udfs.CAT_LAYER_TABLE([[200, 500]], given)
