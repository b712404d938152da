"""Where a workbook of the first release is now priced differently."""

from collections.abc import Collection
from contextlib import suppress

from xlpricing.errors import InputError
from xlpricing.methods.registry import method_of
from xlpricing.policy.cautions import Query
from xlpricing.sheets.citations import CITATIONS
from xlpricing.sheets.reading.inputs import BookInputs

RATE = "investment_tax_rate"


def with_first_release(inputs: BookInputs, typed: Collection[str], *, is_varied: bool) -> list[Query]:
    """A workbook's queries, with one if the first release would have ignored its Portfolio sheet beside a typed yield.

    Later releases record citations in each workbook that they write.
    """
    is_supplied = RATE not in typed and inputs.assumptions.investment_tax_rate is not None
    if not is_supplied or "investment_yield" not in typed or inputs.book.has_name(CITATIONS):
        return inputs.queries
    premiums = ""
    with suppress(InputError):
        if not is_varied:
            method = method_of(inputs.assumptions)
            now, before = (method.lead(each, None).premium for each in (inputs, inputs.changed(**{RATE: None})))
            premiums = f" The premium is {now:,.2f} with it, and {before:,.2f} without." if now else ""
    text = (
        f"{RATE} is blank, so the Portfolio sheet's {{figure:.2%}} is used beside a typed yield. The first release "
        f"taxed that income in full.{premiums} Type the rate that you mean."
    )
    own = Query(RATE, True, text, "Taxed in full", {RATE: None}, inputs.assumptions.investment_tax_rate)
    if is_varied or not any(query.input == "investment_yield" and query.applies for query in inputs.queries):
        return [*inputs.queries, own]
    # The sheet is queried already, and one caution says both.
    return [
        query._replace(text=f"{own.words(0)} {query.text}") if query.input == "investment_yield" else query
        for query in inputs.queries
    ]
