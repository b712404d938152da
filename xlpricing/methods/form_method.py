"""A method that is one line-by-line exhibit, perhaps with tables behind it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from xlpricing.exhibits.form import Form
from xlpricing.exhibits.layout import Summary
from xlpricing.exhibits.part import Part, Section
from xlpricing.exhibits.terms import Term
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.filing.filing import Filing, InputSheet
from xlpricing.filing.heading import ACCEPTANCE
from xlpricing.filing.pages import Pages
from xlpricing.inputs.given import Inputs
from xlpricing.methods.method import Lead, Method
from xlpricing.policy.assumptions import Assumptions, is_same, unread
from xlpricing.policy.cautions import Caution, Query, cautions_by_row
from xlpricing.policy.notes import Note, unused_note
from xlpricing.policy.patterns import COLUMNS
from xlpricing.policy.policy import Policy
from xlpricing.policy.queries import assumption_queries, payout_queries

NO_CLAIM = "Nothing here says that a regulator accepts any method."


@dataclass(frozen=True, kw_only=True)
class FormMethod(Method):
    fill: Callable[[Form, Inputs], object]
    about: str
    """What it does, and its source."""
    details: Sequence[str] = ()
    """Those of its results that the first page of another method's filing leaves out."""
    supplies: str | None = None
    """The assumption that its result is a value for."""
    in_ratios: Callable[[Assumptions], bool] = lambda _: False
    """Whether it takes fixed expense as a share of premium, and no amount of loss."""
    own_sheets: Callable[[Inputs], Sequence[InputSheet]] = lambda _: ()
    queries: Callable[[Form], Iterable[Query]] = lambda _: ()

    def form(self, inputs: Inputs, links: Mapping[str, tuple[str, str]] | None = None) -> Form:
        form = Form(inputs.assumptions, links)
        self.fill(form, inputs)
        return form

    def summary(self, inputs: Inputs, premium: float | None) -> Summary:
        self._refuse(premium)
        form = self.form(inputs)
        columns = inputs.patterns().columns if "patterns" in self.tables else ()
        unused = unused_note("This method", unread(inputs.assumptions, form.used, columns))
        return Summary(self.title, [*form.lines.values()], [*form.notes, *unused])

    def exhibits(self, inputs: Inputs) -> Pages:
        return Pages(self.form(inputs).filed(self.summary(inputs, None)))

    def provision(self, inputs: Inputs) -> float:
        return float(self.form(inputs).lines["profit_provision"].value or 0)

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        form = self.form(inputs)
        payout = payout_queries(Policy(inputs.assumptions, inputs.patterns())) if "loss_paid" in form.used else ()
        queries = [*assumption_queries(inputs.assumptions, form.used), *payout, *self.queries(form), *more]
        if "fixed_expense_ratio" in form.used and "fixed_expense" not in form.used:
            text = "fixed_expense is an amount, which this method leaves out. Enter it as fixed_expense_ratio."
            queries.append(Query("fixed_expense", inputs.assumptions.fixed_expense > 0, text))
        if self.lacks_data(inputs.assumptions):
            text = f"{' and '.join(self.data[:2])} are blank, so policyholders' funds earn nothing. Enter them."
            queries.append(Query(self.data[0], True, text))
        worth = (lambda changes: self.provision(inputs.changed(**changes))) if self.has_provision else None
        return cautions_by_row(queries, worth, 1).get(0, [])

    def lead(self, inputs: Inputs, premium: float | None) -> Lead:
        lines = self.form(inputs).lines
        provision, amount = (
            Term(lines[key].value, f"{{{key}}}") if key in lines else None for key in ("profit_provision", "premium")
        )
        return Lead(provision if inputs.assumptions.profit_provision is None else None, amount)

    def alongside(self, inputs: Inputs, lead: Lead) -> Inputs:
        changes = {name: term.value for name, term in self._handed(inputs.assumptions, lead).items()}
        amounts = {"ultimate_loss": None, "fixed_expense": 0} if "fixed_expense_ratio" in changes else {}
        return inputs.changed(**changes, **amounts)

    def _handed(self, given: Assumptions, lead: Lead) -> dict[str, Term]:
        handed = {"profit_provision": lead.provision} if lead.provision else {}
        if lead.premium and self.in_ratios(given):
            ratio, amount = (
                Term(given.require(name), f"{{input.{name}}}") for name in ("fixed_expense_ratio", "fixed_expense")
            )
            share = amount / lead.premium
            handed["fixed_expense_ratio"] = Term(
                (ratio + share).value, (ratio + share).formula, (ratio + share if ratio.value else share).words
            )
        return handed

    def support(self, inputs: Inputs, lead: Lead) -> Filing:
        """The lead's keys are hidden while this method's own, which may be the same, get their prefix."""
        handed = self._handed(inputs.assumptions, lead)
        links = {
            name: (term.formula.replace("{", "{lead:"), term.words.replace("{", "{lead:"))
            for name, term in handed.items()
        }
        given = self.alongside(inputs, lead)
        links |= {"fixed_expense": ("0", "as a ratio, above")} if "fixed_expense_ratio" in links else {}
        filing = self._filing(given, self.form(given, links), notes=[])
        section = Section.SUPPORT if self.has_provision else Section.DERIVATION if self.supplies else Section.FORM
        part = Part().add(filing.part, f"{self.name}.", section)
        part.define(
            {
                key: (str(text).replace("{lead:", "{"), words.replace("{lead:", "{"))
                for key, (text, words) in part.formulas.items()
                if "{lead:" in str(text)
            }
        )
        part.names = {f"{self.name}_result": part.names["result"]}
        main = f"{self.name}.{self.results[0]}"
        highlights = {
            self.title if key.startswith("return") else label: f"{self.name}.{key}"
            for label, key in filing.highlights.items()
            if key not in self.details
        }
        if self.has_provision:
            highlights = {f"Provision by {in_a_sentence(self.title)}": part.provisions[self.name]}
        is_used = self.supplies and is_same(getattr(inputs.assumptions, self.supplies), filing.premium)
        links_to = {self.supplies: main} if self.supplies and is_used else {}
        return replace(filing, part=part, highlights={} if self.supplies else highlights, links=links_to)

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence[Method]) -> Filing:
        form, lead = self.form(inputs), self.lead(inputs, premium)
        filing = self._filing(inputs, form, self.summary(inputs, premium).remarks[len(form.notes) :])
        return filing.with_support(other.support(inputs, lead) for other in beside)

    def _filing(self, inputs: Inputs, form: Form, notes: Sequence[Note]) -> Filing:
        part = form.filed(Summary(self.title, [*form.lines.values()], [*form.notes, *notes]))
        part.names = {"result": self.results[0]}
        part.provisions = {self.name: "profit_provision"} if self.has_provision else {}
        patterns = inputs.patterns() if "patterns" in self.tables else None
        return Filing(
            inputs.assumptions,
            inputs.sources,
            float(form.lines[self.results[0]].value or 0),
            part,
            patterns=patterns,
            pattern_names=[name for name in COLUMNS if name in ("age_years", *self.reads)] if patterns else (),
            sheets=self.own_sheets(inputs),
            layout=("periods_per_year", "policy_term") if patterns else (),
            highlights={
                form.lines[key].label.removeprefix("Formula ").capitalize(): key
                for key in self.results
                if key in form.lines
            },
            title=self.title,
            reads=self.reads,
            topics={self.title: self.about, ACCEPTANCE: NO_CLAIM},
        )
