"""`xlpricing price`."""

import json
import textwrap
from pathlib import Path

import click

from xlpricing.exhibits.layout import Summary, as_cell
from xlpricing.inputs.arguments import optional_number
from xlpricing.inputs.cells import Cells
from xlpricing.workbook.pricing import price_book


@click.command()
@click.argument("book", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object, with rates as decimals.")
@click.option("--premium", metavar="AMOUNT", help="Give the results at this premium, not at the indicated one.")
def price(book: Path, as_json: bool, premium: str | None) -> None:
    """Print the indicated premium, return and profit provision of BOOK. The file is never changed."""
    shown = price_book(book, optional_number(Cells.of("--premium", premium)))
    if as_json:
        figures = {line.key: line.value for line in shown.lines if not line.key.startswith("given_")}
        click.echo(json.dumps(figures | {**shown.extras, "notes": shown.notes}, indent=2))
    else:
        click.echo(as_text(shown))


def as_text(shown: Summary) -> str:
    lines = [line for line in shown.lines if not line.key.startswith("given_")]
    figures = [f"{line.label:<40}{line.style.show(as_cell(line.value)) or 'none':>16}" for line in lines]
    return "\n".join([*figures, "", *(textwrap.fill(note, 100) for note in shown.notes)])
