"""Schedule P Part 1's paid and incurred columns."""

from itertools import pairwise

from xlpricing.inputs.arguments import list_column
from xlpricing.inputs.cells import Cells


def read_schedule_p(paid: Cells, incurred: Cells, years: Cells) -> tuple[list[float], list[float], list[str] | None]:
    """Both columns, and each row's accident year if given. The Prior row is not used, so it may hold XXX."""
    labels = None if years.is_blank else _labels(years)
    return _amounts(paid, labels), _amounts(incurred, labels), labels


def _labels(years: Cells) -> list[str]:
    years, column = list_column(years, heading=False)
    labels = [years.text(row, column.position, "the accident year") or "" for row in column.rows]
    labels = labels if labels[0].isdecimal() or labels[0].lower().startswith("prior") else labels[1:]
    for earlier, later in pairwise(labels):
        if earlier.isdecimal() and len(earlier) < 5 and later != str(int(earlier) + 1):
            raise years.error(f"accident year {int(earlier) + 1} should follow {earlier}. List each, oldest first.")
    return labels


def _amounts(cells: Cells, labels: list[str] | None) -> list[float]:
    cells, column = list_column(cells)
    amounts = []
    for index, row in enumerate(column.rows):
        label = labels[index] if labels and index < len(labels) else f"in row {index + 1}"
        is_prior = index == 0 and str(cells.rows[row][column.position]).strip().upper() == "XXX"
        amount = 0.0 if is_prior else cells.number(row, column.position, f"accident year {label}")
        if amount is None:
            raise cells.error(f"accident year {label} has no {cells.name} losses. Enter them.", row, column.position)
        amounts.append(amount)
    return amounts
