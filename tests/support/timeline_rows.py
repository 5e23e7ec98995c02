"""Finding points on the timeline's rows, and reading what it says of a drag."""

from PySide6.QtCore import QPoint


def point_at(view, row, minutes, down=0.5):
    """`row` is a stop on the row or the row's number; `down` is the share of its height."""
    chart = view.chart()
    area = chart.area_of(view.row_of(row) if isinstance(row, str) else row)
    return QPoint(round(chart.scene.scale.x(minutes)), int(area.top() + down * area.height()))


def feedback(view):
    return " · ".join(line.text for line in view.feedback())
