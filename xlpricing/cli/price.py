"""`xlpricing price`."""

import json
import textwrap
from pathlib import Path

import click

from xlpricing.cli.options import json_option, model_option, premium_option
from xlpricing.exhibits.layout import Summary, as_cell
from xlpricing.jobs.open_book import OpenBook
from xlpricing.jobs.results import book_summary
from xlpricing.methods.registry import method_of


@click.command()
@click.argument("book", type=click.Path(path_type=Path))
@json_option
@premium_option("Give the results at this premium, not at the indicated one.")
@model_option
def price(book: Path, as_json: bool, premium: float | None, model: str | None) -> None:
    """Print the indicated premium, return and profit provision of BOOK. The file is never changed."""
    inputs = OpenBook(book, model)
    shown, method = book_summary(inputs, premium), method_of(inputs.assumptions)
    if as_json:
        figures = {line.key: line.value for line in shown.lines if not line.key.startswith("given_")}
        cautions = [caution._asdict() for caution in shown.cautions]
        always = {"model": method.name, "premium": None, "irr": None}
        click.echo(
            json.dumps(always | figures | {**shown.extras, "notes": shown.notes, "cautions": cautions}, indent=2)
        )
    else:
        click.echo(as_text(shown, method.title))


def as_text(shown: Summary, title: str) -> str:
    lines = [line for line in shown.lines if not line.key.startswith("given_")]
    width = max(40, *(len(line.label) for line in lines))
    figures = [f"{line.label:<{width}}{line.style.show(as_cell(line.value)) or 'none':>16}" for line in lines]
    said = [*shown.notes, *(caution.message for caution in shown.cautions)]
    return "\n".join([*figures, "", f"Model: {title}.", *(textwrap.fill(each, 100) for each in said)])
