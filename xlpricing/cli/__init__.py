"""The `xlpricing` command."""

import sys
from typing import Any

import click

from xlpricing.cli.addin import doctor, install, uninstall
from xlpricing.cli.new import new
from xlpricing.cli.price import price
from xlpricing.errors import InputError
from xlpricing.version import __version__


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        if hasattr(sys.stdout, "reconfigure"):
            # A company's name must not crash a console whose code page cannot show it.
            sys.stdout.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise click.ClickException(str(error)) from None


@click.group(
    cls=Commands,
    commands=[price, new, install, uninstall, doctor],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="xlpricing")
def main() -> None:
    """Tax-aware property-casualty pricing from Excel workbooks."""
