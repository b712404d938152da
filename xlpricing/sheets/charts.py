"""Native Excel charts in the house style."""

from collections.abc import Mapping
from typing import Any

from xlpricing.exhibits.plots import Plot
from xlpricing.sheets.draft import GREY, Sheet

FONT = {"name": "Arial", "size": 9, "color": GREY, "bold": False}
KINDS = {"line": {"type": "scatter", "subtype": "straight"}, "waterfall": {"type": "bar", "subtype": "stacked"}}
CHART_ROWS = 19
"""The rows that one chart covers."""


def chart_rows(plot: Plot, points: int) -> int:
    """Horizontal bars need a row each, or their labels are thinned out."""
    return max(CHART_ROWS, 10 + points) if plot.is_horizontal else CHART_ROWS


def add_chart(
    sheet: Sheet,
    row: int,
    column: int,
    plot: Plot,
    data: Sheet,
    rows: range,
    x_column: int,
    series: dict[str, int],
    *,
    size: tuple[int, int] | None = None,
    turned: bool = False,
    own_x: Mapping[str, int] | None = None,
) -> None:
    """If the data are `turned`, their rows are columns. The `size` is in pixels. A line may have its `own_x` column."""
    is_line = plot.kind == "line"
    chart = sheet.draft.book.add_chart(KINDS.get(plot.kind, {"type": plot.kind}))
    for (name, index), colour in zip(series.items(), plot.colours, strict=False):
        look: dict[str, Any] = {"line": {"color": colour, "width": 1.75}}
        if not is_line:
            look = {
                "fill": {"color": colour} if colour else {"none": True},
                "gap": 60,
                "overlap": 100 if plot.is_horizontal else 0,
            }
        if plot.labels:
            look["data_labels"] = {"value": True, "num_format": plot.labels, "font": FONT}
        cells = [
            [(at, each) if turned else (each, at) for each in rows] for at in ((own_x or {}).get(name, x_column), index)
        ]
        x, y = ([data.page.name, *line[0], *line[-1]] for line in cells)
        # XlsxWriter cannot see through formulas for the values that a preview draws.
        x_data, y_data = ([data.values[cell] for cell in line if cell in data.values] for line in cells)
        chart.add_series(
            {"name": name, "categories": x, "values": y, "categories_data": x_data, "values_data": y_data, **look}
        )
    axis: dict[str, Any] = {"name_font": FONT, "num_font": FONT, "label_position": "low", "line": {"color": "#BFBFBF"}}
    across = {**axis, "name": plot.x_title, "num_format": "General", "major_gridlines": {"visible": False}}
    grid = {"visible": True, "line": {"color": "#E7E7E7"}}
    up = {**axis, "name": plot.y_title, "num_format": plot.y_format, "min": plot.y_from, "major_gridlines": grid}
    if plot.is_horizontal:
        across, up = up | {"label_position": "high"}, across | {"reverse": True, "interval_unit": 1}
    chart.set_x_axis(across)
    chart.set_y_axis(up)
    chart.set_title({"name": plot.title, "name_font": {**FONT, "size": 11, "bold": True}})
    has_legend = len(series) > 1 and plot.kind != "waterfall"
    chart.set_legend({"position": "bottom", "font": FONT} if has_legend else {"none": True})
    chart.set_chartarea({"border": {"color": "#D9D9D9"}})
    width, height = size or (760, 20 * (chart_rows(plot, len(rows)) - 1))
    chart.set_size({"width": width, "height": height})
    sheet.page.insert_chart(row, column, chart, {"description": plot.title, "x_offset": 12 * bool(size)})
