"""A chart, drawn for the PDF."""

import numpy as np
from reportlab.graphics import renderPDF
from reportlab.graphics.charts.barcharts import HorizontalBarChart, VerticalBarChart
from reportlab.graphics.charts.legends import Legend
from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, String
from reportlab.lib.colors import HexColor

from xlpricing.exhibits.layout import Table
from xlpricing.exhibits.plots import Chart
from xlpricing.filing.pdf.document import MARGIN, Document
from xlpricing.sheets.draft import GREY, RULE

HEIGHT = 165


def draw_chart(document: Document, chart: Chart, table: Table) -> None:
    document.need(HEIGHT)
    document.y -= HEIGHT
    renderPDF.draw(_drawing(chart, table, document.room), document.canvas, MARGIN, document.y)


def _drawing(chart: Chart, table: Table, width: float) -> Drawing:
    columns, plot = {column.key: column for column in (*table.axis, *table.columns)}, chart.plot
    x = columns[chart.x].values[: chart.rows].tolist()
    series = [np.nan_to_num(columns[key].values[: chart.rows]).tolist() for key in chart.series]
    colours = [colour and HexColor(colour) for colour in plot.colours]
    if plot.kind == "line":
        figure = LinePlot()
        figure.data = [list(zip(x, values, strict=True)) for values in series]
        across, up = figure.xValueAxis, figure.yValueAxis
        across.joinAxisMode = "bottom"
        for index in range(len(series)):
            figure.lines[index].strokeColor, figure.lines[index].strokeWidth = colours[index], 1.3
    else:
        figure = HorizontalBarChart() if plot.is_horizontal else VerticalBarChart()
        figure.data, figure.bars.strokeColor, figure.groupSpacing = series, None, 6
        across, up = figure.categoryAxis, figure.valueAxis
        across.categoryNames = [label[:48] if isinstance(label, str) else f"{label:.4g}" for label in x]
        across.labelAxisMode, across.reverseDirection, across.visibleTicks = "low", plot.is_horizontal, False
        if plot.is_horizontal:
            across.style = "stacked"
        for index in range(len(series)):
            figure.bars[index].fillColor = colours[index]
    largest = max(abs(value) for values in series for value in values)
    number_format = ".0%" if plot.y_format.endswith("%") else ",.0f" if largest >= 10 else ".3g"
    number_format = number_format if plot.is_from_zero else ",.7g"
    up.labelTextFormat, up.forceZero, up.rangeRound = (
        (lambda value: format(value + 0.0, number_format)),
        plot.is_from_zero,
        "both",
    )
    up.visibleGrid, up.gridStrokeColor = True, HexColor("#E7E7E7")
    for axis in (across, up):
        axis.labels.fontName, axis.labels.fontSize, axis.strokeColor = "Helvetica", 6.5, HexColor(RULE)
    figure.x, figure.y = 150 if plot.is_horizontal else 60, 52
    figure.width, figure.height = width - figure.x - 15, HEIGHT - 85

    drawing = Drawing(width, HEIGHT)
    drawing.add(figure)
    drawing.add(String(0, HEIGHT - 18, plot.title, fontName="Helvetica-Bold", fontSize=10))
    middle, caption = figure.x + figure.width / 2, plot.y_title if plot.is_horizontal else plot.x_title
    drawing.add(
        String(middle, 26, caption, fontName="Helvetica", fontSize=7.5, textAnchor="middle", fillColor=HexColor(GREY))
    )
    if len(series) > 1 and plot.kind != "waterfall":
        legend = Legend()
        legend.colorNamePairs = [
            (colour, columns[key].label) for colour, key in zip(colours, chart.series, strict=False)
        ]
        legend.x, legend.y, legend.boxAnchor, legend.columnMaximum, legend.alignment = middle, 12, "c", 1, "right"
        legend.fontName, legend.fontSize, legend.dx, legend.dy, legend.strokeColor = "Helvetica", 7.5, 7, 7, None
        legend.variColumn, legend.dxTextSpace = True, 4
        drawing.add(legend)
    return drawing
