"""A line-by-line method that leads a rate filing: its provision, or the selected one, sets the premium."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from xlpricing.exhibits.form import Form
from xlpricing.exhibits.form_lines import LESS_EXPENSE, variable_expenses
from xlpricing.exhibits.layout import Line, Style, Summary
from xlpricing.exhibits.part import TYPED, Part, Section
from xlpricing.exhibits.provision import provision_lines
from xlpricing.exhibits.terms import cell
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.filing.filing import Filing
from xlpricing.filing.policy import HIGHLIGHTS, policy_filing
from xlpricing.filing.workings.premium import provision_formulas
from xlpricing.inputs.given import Inputs
from xlpricing.methods.form_method import FormMethod
from xlpricing.methods.method import Method
from xlpricing.methods.policy_model import PolicyModel
from xlpricing.policy.cautions import Caution, Query
from xlpricing.policy.costs import UNDERWRITING_COSTS, names_of
from xlpricing.policy.patterns import COLUMNS
from xlpricing.policy.policy import check_premium
from xlpricing.policy.provision import OWN_LEAD, SELECTED_RETURN, Lead, Provision, selected_premium, selection_notes
from xlpricing.policy.queries import assumption_queries
from xlpricing.policy.result import PolicyResult

TITLE = "Underwriting profit provision"
SELECTION = (*names_of(UNDERWRITING_COSTS), "profit_provision")
"""The assumptions that turn a provision into a premium."""
NAMES = (
    *("indicated_provision", "indicated_premium", "premium"),
    *("profit_provision", "permissible_loss_ratio", "loss_cost_multiplier"),
)


@dataclass(frozen=True, kw_only=True)
class LeadingForm(Method):
    method: FormMethod
    results: Sequence[str] = ("premium", "profit_provision")

    @classmethod
    def of(cls, method: FormMethod) -> "LeadingForm":
        reads = [name for name in dict.fromkeys((*method.reads, *SELECTION)) if name != "fixed_expense_ratio"]
        return cls(
            name=method.name, title=method.title, reads=reads, tables=method.tables, data=method.data, method=method
        )

    def provision(self, inputs: Inputs) -> float:
        return self.method.provision(inputs.beside(OWN_LEAD))

    def lead(self, inputs: Inputs, premium: float | None) -> Lead:
        lines = self._selection(inputs, premium).lines
        return Lead(lines["profit_provision"].value, lines["premium"].value)

    def _selection(self, inputs: Inputs, premium: float | None) -> Form:
        """From the method's provision to the selected premium, and the ratios at it."""
        given, form = inputs.assumptions, Form(inputs.assumptions)
        to_cover = form.line("to_cover", "Losses, LAE and fixed costs", form.costs.to_cover, Style.MONEY)
        form.positive(to_cover, "Enter ultimate_loss.", "ultimate_loss")
        left = 1 - variable_expenses(form)
        own = cell(f"{self.name}.profit_provision", self.provision(inputs))
        own = form.line("indicated_provision", HIGHLIGHTS["indicated_provision"], own)
        share = form.positive(form.line("left_at_indicated", "Left for those costs", left - own), LESS_EXPENSE)
        selected = form.line("indicated_premium", "Indicated premium", to_cover / share, Style.MONEY)
        if premium is not None:
            selected = cell("premium", check_premium(premium))
        elif selected_premium(given) is not None:
            selected = to_cover / (left - cell("input.profit_provision", given.profit_provision))
        form.line("premium", "Selected premium", selected, Style.MONEY)
        form.lines |= {line.key: line for line in provision_lines(Provision.at(selected.value, given))}
        form.part.define(provision_formulas(given) | ({} if premium is None else {"premium": TYPED}))
        form.notes += selection_notes(given, selected.value)
        return form

    def summary(self, inputs: Inputs, premium: float | None) -> Summary:
        own, selection = self.method.form(inputs.beside(OWN_LEAD)), self._selection(inputs, premium)
        lines = [line for key, line in selection.lines.items() if key not in ("to_cover", "left_at_indicated")]
        if earns := self.method.earns:
            earned = earns.main_result(inputs.beside(self.lead(inputs, premium)))
            lines.append(Line(SELECTED_RETURN, HIGHLIGHTS["selected_irr"], earned.value, earned.style))
        lines += [replace(own.lines[key], key=shown) for key, shown in self.method.limits.items()]
        return Summary(self.title, lines, [*own.notes, *selection.notes])

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        given = inputs.assumptions
        shared = [name for name in SELECTION if name not in self.method.form(inputs.beside(OWN_LEAD)).used]
        queries = [*assumption_queries(given, shared), *self._left_out(given), *self._past_limits(inputs), *more]
        return self.method.cautions(inputs.beside(OWN_LEAD), queries)

    def _past_limits(self, inputs: Inputs) -> Iterator[Query]:
        if self.method.limits:
            lines, premium = self.method.form(inputs).lines, self.lead(inputs, None).premium
            least, most = sorted(float(lines[key].value or 0) for key in self.method.limits)
            text = (
                f"profit_provision and the filer's own costs need a premium of {premium:,.0f}, but the formula permits "
                f"only {least:,.0f} to {most:,.0f}. Select a provision that brings it within them."
            )
            yield Query("profit_provision", not least - 0.5 <= premium <= most + 0.5, text)

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence[Method]) -> Filing:
        premium = inputs.selected_premium() if premium is None else premium
        if premium is not None and abs(self.lead(inputs, None).premium / check_premium(premium) - 1) < 1e-12:
            premium = None
        selection, lead = self._selection(inputs, premium), self.lead(inputs, premium)
        own = self.method.filed(inputs, self.method.form(inputs.beside(OWN_LEAD)))
        part = selection.filed(Summary("Provision and premium", [*selection.lines.values()], selection.notes))
        part.add(replace(own.part, names={}), f"{self.name}.")
        part.names = {name: name for name in NAMES}
        handed, earns = inputs.beside(lead), self.method.earns
        filing = replace(own, premium=lead.premium, part=part, title=TITLE, reads=self.reads, highlights={})
        if earns:
            earned = earns.support(handed)
            exhibits = [shown._replace(section=Section.METHOD) for shown in earned.part.exhibits]
            filing = filing.with_support([replace(earned, part=replace(earned.part, exhibits=exhibits))])
            part.names[SELECTED_RETURN] = f"{earns.name}.{earns.results[0]}"
        keys = {**part.names, "selected_irr": part.names.get(SELECTED_RETURN, "")}
        highlights = {label: keys[name] for name, label in HIGHLIGHTS.items() if keys.get(name)}
        own_lines = {line.key: line for line in own.part.lines()}
        highlights |= {own_lines[key].label: f"{self.name}.{key}" for key in self.method.limits}
        filing = replace(filing, highlights=highlights)
        if models := [other for other in beside if isinstance(other, PolicyModel)]:
            filing = _with_models(filing, inputs, models, is_typed=premium is not None)
        return filing.with_support(other.support(handed) for other in beside if other not in (earns, *models))


def _with_models(filing: Filing, inputs: Inputs, models: Sequence[PolicyModel], *, is_typed: bool) -> Filing:
    """Policy models in support share their workings, so they are filed together."""
    results = [model.price(inputs.policy(), filing.premium) for model in models]
    sharing: dict[object, list[PolicyResult]] = {}
    for model, result in zip(models, results, strict=True):
        sharing.setdefault(model.formulas, []).append(result)
    exhibits = Part().add(filing.part)
    for formulas in dict.fromkeys(model.formulas for model in models):
        exhibits.add(formulas(sharing[formulas], False), section=Section.SUPPORT)
    shared = policy_filing(results, exhibits, filing.sources, is_typed=is_typed)
    shared.part.define({"premium": filing.part.formulas["premium"]})
    provisions = {f"Provision by {in_a_sentence(each.title)}": shared.part.provisions[each.name] for each in models}
    return replace(
        shared,
        pattern_names=[name for name in COLUMNS if name in (*shared.pattern_names, *filing.pattern_names)],
        reads=[*filing.reads, *chain(*(model.reads for model in models))],
        topics={**filing.topics, **{topic: text for model in models for topic, text in model.topics.items()}},
        highlights={**filing.highlights, **provisions},
    )
