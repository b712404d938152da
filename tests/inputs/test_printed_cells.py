"""Cells as statements print them: dashes, leaders, footnote marks and currency signs."""

import pytest

from xlpricing.inputs.values import LONG_DASHES, BadValue, is_currency_sign, is_unknown, parse_number, unmarked


@pytest.mark.parametrize("dash", LONG_DASHES)
def test_every_dash_is_nothing_or_a_minus(dash):
    assert [parse_number(text) for text in (dash, f"$ {dash}", f"{dash}%", dash * 3, f"{dash}5")] == [0, 0, 0, 0, -5]
    assert is_unknown(dash)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,250\N{SUPERSCRIPT ONE}", 1250),
        ("125\N{SUPERSCRIPT TWO}", 125),
        ("1,250\u207d\u00b9\u207e", 1250),
        ("1,250 (a)", 1250),
        ("1,250(1)(2)", 1250),
        ("(250) [3]", -250),
        ("4.5%*", 0.045),
        ("1,250\N{DAGGER}", 1250),
        ("US$ 1,250", 1250),
        ("USD 1,250", 1250),
        ("\N{POUND SIGN}(1,250)", -1250),
        ("\N{FULLWIDTH DOLLAR SIGN}1,250", 1250),
        ("-0-", 0),
        ("(1)", -1),
        ("$ (1)", -1),
        ("US$(1)", -1),
    ],
)
def test_a_figure_is_read_without_its_marks(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["10\N{SUPERSCRIPT THREE}", "5 (m)", "5 (000)", "1,250 (56)", "2*3", "*", "$", "(a)"])
def test_what_may_change_a_figure_is_no_mark(text):
    with pytest.raises(BadValue):
        parse_number(text)


@pytest.mark.parametrize(
    "mark",
    [
        "........",
        " . . . .",
        "\N{HORIZONTAL ELLIPSIS}" * 3,
        " (1)....",
        "..... $",
        "*",
        " (Note 12)",
        "\u00b2",
        " ____",
    ],
)
def test_a_label_is_read_without_its_marks(mark):
    assert unmarked(f"General expenses{mark}") == "General expenses"
    assert unmarked(f"2021{mark}") == "2021"


def test_a_currency_sign_alone():
    assert all(map(is_currency_sign, ("$", " $\N{NO-BREAK SPACE}", "US$", "\N{EURO SIGN}")))
    assert not any(map(is_currency_sign, ("$000", "$5", "", None, 5)))
