"""A rate filing's front sheets beside its Assumptions sheet: the methods chosen, and the links that are typed over."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlpricing.errors import InputError
from xlpricing.inputs.arguments import read_choice
from xlpricing.methods.method import Method
from xlpricing.methods.registry import METHODS, offered_methods
from xlpricing.policy.assumptions import DECLARATIONS, Assumptions, is_same
from xlpricing.policy.cautions import Query
from xlpricing.policy.declaration import Kind
from xlpricing.sheets.reading.inputs import BookInputs
from xlpricing.sheets.reading.links import WORKED_OUT
from xlpricing.vocabulary import Vocabulary

SHOWN = {Kind.RATE: "{figure:.2%}", Kind.MONEY: "{figure:,.2f}", Kind.TEXT: '"{figure}"'}


def chosen_methods(inputs: BookInputs) -> list[Method]:
    """The methods that the front sheets choose in support."""
    area = inputs.book.area(WORKED_OUT["supporting_models"])
    if area is None:
        return []
    known = Vocabulary({method.name: [method.title] for method in offered_methods()})
    cells = (inputs.book.cell("the method", area._replace(top=row)) for row in range(area.top, area.bottom))
    return [METHODS[read_choice(cell, known, "a supporting method")] for cell in cells if not cell.is_blank]


def typed_over(inputs: BookInputs, typed: Assumptions, worked_out: Mapping[str, Any]) -> dict[str, Query]:
    """By assumption, a query for each former link whose figure is not that of its front sheet."""
    if inputs.front is None:
        return {}
    queries = {}
    for name, address in inputs.front.unlinked.items():
        declared, area = DECLARATIONS[name], inputs.front.areas.get(name)
        where = inputs.book.cell(name, area).where(0, 0) if area else "the front sheets"
        try:
            value = inputs.on_front_sheet(name) if area else None
            value = worked_out.get(name, declared.default) if value is None else declared.check(name, value)
        except InputError:
            value = None
        is_supplied = name in worked_out and name not in inputs.entries
        if not is_supplied and not is_same(getattr(typed, name), value) and (area or name in worked_out):
            queries[name] = typed_over_query(name, getattr(typed, name), value, where, address)
    return queries


def typed_over_query(name: str, typed: Any, value: Any, home: str, address: str = "") -> Query:
    """`value` is what the input's `home` gives."""
    at = address and f" in {address}"
    return _query(name, typed, value, home, f"typed over its link{at}", "Restore the link, and type there.")


def in_row_query(name: str, typed: Any, value: Any, home: str) -> Query:
    return _query(name, typed, value, home, "given in the row", "Vary the inputs that it comes from instead.")


def _query(name: str, typed: Any, value: Any, home: str, how: str, cure: str) -> Query:
    kind = DECLARATIONS[name].kind
    shown = "a blank" if value is None else SHOWN.get(kind, "{figure:g}")
    how, home = (text.replace("{", "{{").replace("}", "}}") for text in (how, home))
    text = f"{name} is {how}, so {shown} from {home} is not priced. {cure}"
    differs = ~np.isclose(typed, value, rtol=1e-13, atol=0) if np.ndim(typed) or np.ndim(value) else True
    return Query(name, differs, text, "With that figure", {name: value} if kind is not Kind.TEXT else None, value)
