"""A method that values a policy's dated flows at any premium, so that it can be solved and varied."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from xlpricing.errors import InputError
from xlpricing.exhibits.layout import Summary
from xlpricing.exhibits.part import Part
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.filing.data_sheet import Supplied
from xlpricing.filing.filing import Filing
from xlpricing.filing.policy import policy_filing
from xlpricing.inputs.given import Inputs
from xlpricing.methods.method import Method
from xlpricing.policy.batch import Batch
from xlpricing.policy.cautions import Caution, Query, policy_cautions
from xlpricing.policy.policy import Policy
from xlpricing.policy.provision import Lead, Provision
from xlpricing.policy.result import PolicyResult
from xlpricing.policy.tax_factors import UNDISCOUNTED


@dataclass(frozen=True, kw_only=True)
class PolicyModel(Method):
    tables: Sequence[str] = ("patterns", "irs_factors")
    results: Sequence[str] = ("premium", "profit_provision")
    price: Callable[[Policy, float | None], PolicyResult]
    batch: Callable[[Policy], Batch]
    """Of a policy whose amounts and rates may be columns."""
    queries: Callable[[Policy], Iterable[Query]]
    summarise: Callable[[Any], Summary]
    formulas: Callable[[Any, bool], Part]
    """Of the results of all the models that share this function, and whether the first of them leads the filing."""
    conventions: Mapping[str, str]
    answers: Callable[[Any, Supplied], Part] = lambda *_: Part()
    """The objections to a result of its own that is filed."""
    for_any_policy: Callable[[Part, Any], None] | None = None
    """Makes the formulas of a result's filing follow the line, the inception and a term of up to a year."""
    has_irr: bool = False
    """Whether the model's results are an `OwnersReturn` too."""

    def summary(self, inputs: Inputs, premium: float | None) -> Summary:
        return self.summarise(self.price(inputs.policy(), premium))

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        policy = inputs.policy()
        return policy_cautions(policy, [*self.queries(policy), *more], self.batch).get(0, [])

    def provision(self, inputs: Inputs) -> float:
        return Provision.at(self.price(inputs.policy(), 1).indicated_premium, inputs.assumptions).profit_provision

    def lead(self, inputs: Inputs, premium: float | None) -> Lead:
        result = self.price(inputs.policy(), premium)
        return Lead(result.provision.profit_provision, result.premium)

    def objections(self, inputs: Inputs, premium: float, supplied: Supplied) -> Part:
        return self.answers(self.price(inputs.policy(), premium), supplied)

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence[Method]) -> Filing:
        premium = inputs.selected_premium() if premium is None else premium
        lead, is_typed = self.price(inputs.policy(), premium), premium is not None
        if not lead.ledger.schedule.tax_factors.are_needed:
            lead = self.price(replace(lead.policy, irs_factors=UNDISCOUNTED), premium)
        with suppress(InputError):
            if is_typed and abs(self.price(lead.policy, None).premium / lead.premium - 1) < 1e-12:
                lead, is_typed = self.price(lead.policy, None), False
        models = [other for other in beside if isinstance(other, PolicyModel)]
        results, exhibits = {self.formulas: [lead]}, Part()
        for model in models:
            results.setdefault(model.formulas, []).append(model.price(lead.policy, lead.premium))
        for formulas, sharing in results.items():
            exhibits.add(formulas(sharing, lead is sharing[0]))
        filing = policy_filing([*chain(*results.values())], exhibits, inputs.sources, is_typed=is_typed)
        topics = {topic: text for method in (self, *models) for topic, text in method.topics.items()}
        reads = [name for method in (self, *models) for name in method.reads]
        others = {
            f"Provision by {in_a_sentence(model.title)}": filing.part.provisions.get(model.name) for model in models
        }
        filing = replace(
            filing, highlights={**filing.highlights, **{label: key for label, key in others.items() if key}}
        )
        handed = inputs.beside(Lead(lead.provision.profit_provision, lead.premium))
        support = (other.support(handed) for other in beside if other not in models)
        return replace(filing, reads=reads, topics={**topics, **filing.topics}).with_support(support)
