"""Assumptions and worksheet functions are declared once, and listed by their method's entry."""

import dataclasses

import pytest

from xlpricing import Assumptions
from xlpricing.methods.equity_flow import functions
from xlpricing.methods.equity_flow.assumptions import Conventions
from xlpricing.methods.registry import METHODS
from xlpricing.policy.assumptions import DECLARATIONS, GROUPS, declare
from xlpricing.policy.declaration import Declared, share
from xlpricing.policy.patterns import COLUMNS
from xlpricing.sheets.functions import functions_in


def test_a_repeated_name_is_an_error():
    class Again(Declared, heading="Again"):
        tax_rate: float = share("Another tax rate", "", "")

    with pytest.raises(TypeError, match="Again declares tax_rate a second time"):
        declare([Again], tuple(METHODS))
    with pytest.raises(TypeError, match=r"EQUITY_FLOW_PREMIUM.* declared twice"):
        functions_in([functions, functions])


def test_every_assumption_has_one_heading_and_every_name_that_a_method_reads_exists():
    assert sorted(name for names in GROUPS.values() for name in names) == sorted(DECLARATIONS)
    assert {name for method in METHODS.values() for name in method.reads} <= {*DECLARATIONS, *COLUMNS}


def test_a_script_still_reads_and_replaces_any_methods_assumption():
    given = dataclasses.replace(Assumptions(equity_beta=1.1), loss_recognition="inception")
    assert (given.equity_beta, given.capm_weight, Conventions(given).loss_recognition) == (1.1, 0.5, "inception")
    assert dataclasses.asdict(given).keys() == DECLARATIONS.keys()
    assert not hasattr(given, "equity_bet")
