"""A method that is one line-by-line exhibit, perhaps with tables behind it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from xlpricing.exhibits.form import FILED, Form
from xlpricing.exhibits.layout import Line, Summary
from xlpricing.exhibits.part import Part, Section, rekeyed
from xlpricing.exhibits.words import in_a_sentence
from xlpricing.filing.filing import Filing, InputSheet
from xlpricing.filing.pages import Pages
from xlpricing.inputs.given import Inputs
from xlpricing.methods.method import Method
from xlpricing.policy.assumptions import is_same, unread
from xlpricing.policy.cautions import Caution, Query, cautions_by_row
from xlpricing.policy.costs import EXPENSES, Base, names_of
from xlpricing.policy.notes import Note, unused_note
from xlpricing.policy.patterns import COLUMNS, OPTIONAL_COLUMNS
from xlpricing.policy.policy import Policy
from xlpricing.policy.provision import Lead
from xlpricing.policy.queries import assumption_queries, collection_queries, payout_queries


@dataclass(frozen=True, kw_only=True)
class FormMethod(Method):
    fill: Callable[[Form, Inputs], object]
    about: str
    """What it does, and its source."""
    details: Sequence[str] = ()
    """The results that the first page of another method's filing leaves out."""
    supplies: str | None = None
    """The assumption that its result is a value for."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """By key, how the first page labels a result, if not as its line does."""
    earns: "FormMethod | None" = None
    """The method that gives its return at a selected provision, for a rate filing that it leads."""
    limits: Mapping[str, str] = field(default_factory=dict)
    """The keys of the most and the least premium that it permits, each with its key in a rate filing that it leads."""
    own_sheets: Callable[[Inputs], Sequence[InputSheet]] = lambda _: ()
    queries: Callable[[Form], Iterable[Query]] = lambda _: ()

    def form(self, inputs: Inputs) -> Form:
        form = Form(inputs.assumptions, inputs.lead)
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

    def main_result(self, inputs: Inputs) -> Line:
        return self.form(inputs).lines[self.results[0]]

    def provision(self, inputs: Inputs) -> float:
        return float(self.form(inputs).lines["profit_provision"].value or 0)

    def cautions(self, inputs: Inputs, more: Iterable[Query] = ()) -> list[Caution]:
        form = self.form(inputs)
        payout = payout_queries(Policy(inputs.assumptions, inputs.patterns())) if "loss_paid" in form.used else ()
        queries = [*assumption_queries(inputs.assumptions, form.used), *payout, *self.queries(form), *more]
        if "premium_collected" in form.used:
            queries += collection_queries(Policy(inputs.assumptions, inputs.patterns()))
        queries += self._left_out(inputs.assumptions)
        for name in names_of(EXPENSES, Base.AMOUNT) if "fixed_expense_ratio" in form.used else ():
            cure = "Enter it as" if name == "fixed_expense" else "Allow for it in"
            text = f"{name} is an amount, which this method leaves out. {cure} fixed_expense_ratio."
            queries.append(Query(name, name not in form.used and inputs.assumptions.require(name) > 0, text))
        if self.lacks_data(inputs.assumptions):
            text = f"{' and '.join(self.data[:2])} are blank, so policyholders' funds earn nothing. Enter them."
            queries.append(Query(self.data[0], True, text))
        worth = (lambda changes: self.provision(inputs.changed(**changes))) if self.has_provision else None
        return cautions_by_row(queries, worth, 1).get(0, [])

    def lead(self, inputs: Inputs, premium: float | None) -> Lead:
        lines = self.form(inputs).lines
        provision, amount = (lines[key].value if key in lines else None for key in ("profit_provision", "premium"))
        return Lead(provision if inputs.assumptions.profit_provision is None else None, amount)

    def support(self, inputs: Inputs) -> Filing:
        filing, main = self.filed(inputs, self.form(inputs)), f"{self.name}.{self.results[0]}"
        section = Section.SUPPORT if self.has_provision else Section.DERIVATION if self.supplies else Section.FORM
        part = Part().add(filing.part, f"{self.name}.", section)
        part.define({key: rekeyed(each, lambda key: key.removeprefix(FILED)) for key, each in part.formulas.items()})
        part.names = {f"{self.name}_result": main}
        if self.supplies:
            is_used = is_same(getattr(inputs.assumptions, self.supplies), filing.premium)
            return replace(filing, part=part, highlights={}, links={self.supplies: main} if is_used else {})
        if self.has_provision:
            highlights = {f"Provision by {in_a_sentence(self.title)}": part.provisions[self.name]}
        elif self.goes_by_title:
            highlights = {self.title: main}
        else:
            shown = filing.highlights.items()
            highlights = {label: f"{self.name}.{key}" for label, key in shown if key not in self.details}
        return replace(
            filing, part=part, highlights=highlights, finals={self.results[0]: main} if self.is_final else {}
        )

    def filing(self, inputs: Inputs, premium: float | None, beside: Sequence[Method]) -> Filing:
        form, lead = self.form(inputs), self.lead(inputs, premium)
        filing = self.filed(inputs, form, self.summary(inputs, premium).remarks[len(form.notes) :])
        return filing.with_support(other.support(inputs.beside(lead)) for other in beside)

    def filed(self, inputs: Inputs, form: Form, notes: Sequence[Note] = ()) -> Filing:
        part = form.filed(Summary(self.title, [*form.lines.values()], [*form.notes, *notes]))
        part.names = {"result": self.results[0]}
        part.provisions = {self.name: "profit_provision"} if self.has_provision else {}
        patterns = inputs.patterns() if "patterns" in self.tables else None
        shown = {"age_years", *self.reads} - (set(OPTIONAL_COLUMNS) - form.used)
        return Filing(
            inputs.assumptions,
            inputs.sources,
            float(form.lines[self.results[0]].value or 0),
            part,
            patterns=patterns,
            pattern_names=[name for name in COLUMNS if name in shown] if patterns else (),
            sheets=self.own_sheets(inputs),
            layout=("periods_per_year", "policy_term") if patterns else (),
            highlights={self.labels.get(key, form.lines[key].label): key for key in self.results if key in form.lines},
            title=self.title,
            reads=self.reads,
            topics={self.title: self.about},
        )
