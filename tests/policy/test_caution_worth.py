"""What a caution says that an input is worth is what retyping it would show."""

from pytest import approx

from tests.support.policies import changed
from xlpricing import equity_flow
from xlpricing.policy.examples import current_law


def test_the_worth_of_a_tax_rate_says_when_the_tax_on_investments_stays():
    for on_investments, words in ((None, "At 21%, "), (0.18, "At 21% on underwriting income alone, ")):
        policy = changed(current_law().policy, investment_tax_rate=on_investments)
        high, legal = (equity_flow(changed(policy, tax_rate=rate)) for rate in (0.28, 0.21))
        (said,) = (each.text for each in high.cautions if each.input == "tax_rate")
        points = float(said.partition(f"{words}the provision would be ")[2].split()[0])
        assert points == approx(
            100 * abs(high.provision.profit_provision - legal.provision.profit_provision), abs=0.005
        )
