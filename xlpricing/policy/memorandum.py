"""The actuary's own words for a memorandum, and the selections that call for a reason."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from xlpricing.policy.declaration import Declared, text


class Statements(Declared, heading="The memorandum"):
    """One set serves all of a filing's coverages."""

    memo_purpose: str | None = text("Purpose of the filing", "What is proposed, and who may rely on the memorandum.")
    memo_data: str | None = text("Data and their dates", "What was used, as of when, and how it was reviewed.")
    memo_reliance: str | None = text("Reliance on others", "Whose data or work you relied on, and for what.")
    memo_standards: str | None = text(
        "Standards followed", "The standards of practice and state rules that you followed."
    )
    actuary_credentials: str | None = text("Title and credentials", "Printed in the signature block.")


class Reasons(Declared, heading="Reasons for selections"):
    """Each is asked for only where the selection departs from its indication."""

    provision_reason: str | None = text("Reason for the profit provision", "If it is not the indicated one.")
    rate_change_reason: str | None = text("Reason for the rate change", "If it is not the indicated one.")
    expense_reason: str | None = text("Reason for the expense selections", "If any is not the average of the years.")
    payout_reason: str | None = text("Reason for the payout selections", "If a link ratio is not the triangle's.")
    capital_reason: str | None = text(
        "Reason for the yield or return", "If the yield, its tax rate or the target return is not the one worked out."
    )


WORDS = (*Statements.declarations, *Reasons.declarations)


class Departure(NamedTuple):
    """A selection that is not its indication. The figures are as printed."""

    label: str
    indicated: str
    selected: str
    reason: str
    """The name of the assumption that explains it."""


class Facts(NamedTuple):
    """What a memorandum says of one coverage without asking the actuary."""

    data: Sequence[str]
    """A sentence for each body of data that is filed."""
    departures: Sequence[Departure]


def words_of(given: Declared) -> dict[str, str]:
    """By assumption, the statements and reasons that are not blank."""
    return {name: words for name in WORDS if (words := vars(given).get(name, "")).strip()}


def is_explained_whole(given: Declared) -> bool:
    """Whether one explanation stands for every reason, as it does where nothing is typed for the memorandum."""
    return bool(vars(given).get("explanation")) and not words_of(given)


def departures(
    reason: str, show: Callable[[float], str], figures: Iterable[tuple[str, float | None, float | None]]
) -> Iterator[Departure]:
    """Of some labels, each with its indicated and its selected figure, those whose two figures print differently."""
    for label, indicated, selected in figures:
        if indicated is not None and selected is not None:
            shown = show(indicated), show(selected)
            if shown[0] != shown[1] and not any(each.startswith(("nan", "inf")) for each in shown):
                yield Departure(label, *shown, reason)
