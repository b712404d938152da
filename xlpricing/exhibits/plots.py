"""What each chart shows, for the templates, the filing workbook and the PDF."""

from typing import NamedTuple


class Plot(NamedTuple):
    """A chart of some columns of a table against one other."""

    title: str
    kind: str
    """column, bar, line or waterfall."""
    x_title: str
    y_title: str
    y_format: str = "#,##0"
    y_from: float | None = None
    """Where the axis starts, if not where the spreadsheet would choose."""
    labels: str = ""
    """The number format of a label on each bar, if they have one."""
    is_from_zero: bool = True
    """Whether a PDF's axis takes in 0."""

    @property
    def is_horizontal(self) -> bool:
        return self.kind in ("bar", "waterfall")

    @property
    def colours(self) -> tuple[str | None, ...]:
        """A waterfall's first series is unseen, and its rises, falls and total each have two."""
        navy, orange, grey, teal = "#1F3864", "#C55A11", "#7F7F7F", "#2E8B8B"
        return (
            (None, orange, orange, teal, teal, navy, navy) if self.kind == "waterfall" else (navy, orange, grey, teal)
        )


class Chart(NamedTuple):
    plot: Plot
    x: str
    series: tuple[str, ...]
    """Keys of the columns of one table."""
    rows: int | None = None
    """Only this many, if the later ones are too small to see."""
