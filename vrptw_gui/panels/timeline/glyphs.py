"""How each thing is drawn, in the chart and in its legend alike.

Each function gets the part of a row that the thing lasts for, at the row's full height.
"""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from vrptw_gui.ui.theme import Colours

from .segments import Activity

_NARROWEST_BLOCK = 3.0
_NARROWEST_ROUNDED = 10.0
_NARROWEST_RELOAD = 12.0
_BLOCK_SHARE = 0.6  # of the row's height
_AMBER = QColor("#ff9500")  # in both themes
_NO_PEN = Qt.PenStyle.NoPen


def faded(colour: QColor, opacity: float) -> QColor:
    copy = QColor(colour)
    copy.setAlphaF(opacity)
    return copy


def block_in(area: QRectF) -> QRectF:
    """A hair narrower than its time, so that stops at one address stay apart."""
    inset = round(area.height() * (1 - _BLOCK_SHARE) / 2)
    spare = min(0.375, (area.width() - _NARROWEST_BLOCK) / 2)
    return area.adjusted(spare, inset, -spare, -inset)


def draw_activity(
    painter: QPainter, activity: Activity, areas: Sequence[QRectF], ink: QColor, named: Colours
) -> None:
    """All of one row's `areas` at once, since a search redraws every route many times a second."""
    middle = round(areas[0].center().y())
    if activity == "wait":
        painter.setPen(QPen(named.muted, 2, Qt.PenStyle.DotLine, Qt.PenCapStyle.FlatCap))
        painter.drawLines([QLineF(area.left(), middle, area.right(), middle) for area in areas])
    elif activity in ("drive", "parking"):
        half, fill = (1, ink) if activity == "drive" else (3, faded(ink, 0.6))
        painter.setPen(_NO_PEN)
        painter.setBrush(fill)
        painter.drawRects([QRectF(a.left(), middle - half, a.width(), 2 * half) for a in areas])
    elif activity == "serve":
        _rounded(painter, list(map(block_in, areas)), ink)
    elif activity == "reload":
        for area in areas:
            _draw_reload(painter, area, named)
    else:
        blocks = [block_in(area).adjusted(0.5, 0.5, -0.5, -0.5) for area in areas]
        if activity == "loading":
            _rounded(painter, blocks, faded(ink, 0.2), ink)
        else:
            hatch = (
                Qt.BrushStyle.DiagCrossPattern if activity == "rest" else Qt.BrushStyle.BDiagPattern
            )
            _rounded(painter, blocks, named.surface)
            _rounded(painter, blocks, QBrush(named.muted, hatch), named.muted)


def reload_in(area: QRectF) -> QRectF:
    """Wide enough to know and to grab, however quick the reload."""
    block, spare = block_in(area), max(_NARROWEST_RELOAD - area.width(), 0) / 2
    return block.adjusted(-spare, -2, spare, 0)


def _draw_reload(painter: QPainter, area: QRectF, named: Colours) -> None:
    """The depot's gable."""
    box = reload_in(area).adjusted(0.5, 0.5, -0.5, -0.5)
    eaves, ridge = box.top() + 0.36 * box.height(), QPointF(box.center().x(), box.top())
    painter.setPen(QPen(named.text, 1.3))
    painter.setBrush(named.surface)
    roof = [QPointF(box.left(), eaves), ridge, QPointF(box.right(), eaves)]
    painter.drawPolygon([box.bottomLeft(), *roof, box.bottomRight()])
    door = 0.36 * box.height()
    painter.fillRect(QRectF(ridge.x() - 1.75, box.bottom() - door, 3.5, door), named.text)


def draw_off_shift(painter: QPainter, area: QRectF, named: Colours) -> None:
    painter.fillRect(area, faded(named.muted, 0.13))


def draw_rush(painter: QPainter, area: QRectF, named: Colours) -> None:
    """Strong and dotted: under a window's blue, a pale tint turns as grey as hours off shift."""
    painter.fillRect(area, faded(_AMBER, 0.2))
    painter.fillRect(area, QBrush(faded(named.warning, 0.25), Qt.BrushStyle.Dense7Pattern))
    painter.fillRect(QRectF(area.left(), area.top(), area.width(), 2), faded(named.warning, 0.7))


def draw_load(
    painter: QPainter, area: QRectF, corners: Sequence[tuple[float, float]], ink: QColor
) -> None:
    """`corners` are an x and a share of the height of `area`, which a full vehicle fills."""
    points = [QPointF(x, area.bottom() - min(share, 1.05) * area.height()) for x, share in corners]
    painter.setPen(_NO_PEN)
    painter.setBrush(faded(ink, 0.3))
    painter.drawPolygon(points)
    painter.setPen(QPen(faded(ink, 0.7), 1))
    painter.drawPolyline(points)


def draw_overtime(painter: QPainter, area: QRectF, named: Colours) -> None:
    painter.fillRect(area, named.warning_soft)
    painter.fillRect(area, QBrush(faded(named.warning, 0.35), Qt.BrushStyle.FDiagPattern))
    draw_overrun(painter, area, named.warning)


def draw_caution(painter: QPainter, centre: QPointF, caution: str, named: Colours) -> None:
    """A clock: hollow for a tight stop, and filled for one that is late as allowed."""
    face, hands = named.surface, named.warning
    if caution == "late":
        face, hands = hands, face
    painter.setPen(QPen(named.warning, 1.3))
    painter.setBrush(face)
    painter.drawEllipse(centre, 4.6, 4.6)
    painter.setPen(QPen(hands, 1.3))
    painter.drawPolyline([centre + QPointF(0, -2.4), centre, centre + QPointF(1.8, 1.2)])


def draw_window(painter: QPainter, area: QRectF, named: Colours, *, strong: bool) -> None:
    painter.fillRect(area.adjusted(0, 1, 0, -2), faded(named.accent, 0.22 if strong else 0.12))


def draw_brackets(
    painter: QPainter, area: QRectF, named: Colours, *, closed: tuple[bool, bool], strong: bool
) -> None:
    """One stands at each side of a window that is `closed`; an open side runs off unmarked."""
    top, bottom = area.top() + 2, area.bottom() - 2.5
    painter.setPen(QPen(named.text, 2) if strong else QPen(faded(named.accent, 0.8), 1.2))
    for is_closed, x, turn in zip(closed, (area.left(), area.right()), (4, -4), strict=True):
        if is_closed:
            corners = [(x + turn, top), (x, top), (x, bottom), (x + turn, bottom)]
            painter.drawPolyline([QPointF(*corner) for corner in corners])


def draw_outline(painter: QPainter, area: QRectF, ink: QColor) -> None:
    painter.setPen(QPen(ink, 1.6))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(block_in(area).adjusted(-1.5, -1.5, 1.5, 1.5), 3, 3)


def draw_overrun(painter: QPainter, area: QRectF, ink: QColor) -> None:
    """The time between a deadline and what missed it."""
    painter.fillRect(QRectF(area.left(), area.bottom() - 3, area.width(), 2), ink)
    painter.fillRect(QRectF(area.left(), area.bottom() - 6, 1.5, 5), ink)


def draw_fault(painter: QPainter, centre: QPointF, named: Colours, size: float = 1) -> None:
    """A warning triangle, so that a fault shows by its shape too."""
    painter.save()
    painter.translate(centre)
    painter.scale(size, size)
    painter.setPen(QPen(named.surface, 1))
    painter.setBrush(named.danger)
    painter.drawPolygon([QPointF(0, -7), QPointF(7, 6), QPointF(-7, 6)])
    painter.fillRect(QRectF(-0.75, -2.5, 1.5, 4), named.surface)
    painter.fillRect(QRectF(-0.75, 2.5, 1.5, 1.5), named.surface)
    painter.restore()


def draw_text(
    painter: QPainter, area: QRectF, text: str, ink: QColor, side: Qt.AlignmentFlag
) -> float:
    """One line, cut short if need be. Returns its width."""
    metrics = painter.fontMetrics()
    text = metrics.elidedText(
        " ".join(text.split()), Qt.TextElideMode.ElideRight, int(area.width())
    )
    painter.setPen(ink)
    painter.drawText(area, side | Qt.AlignmentFlag.AlignVCenter, text)
    return metrics.horizontalAdvance(text)


def _rounded(
    painter: QPainter, blocks: list[QRectF], fill: QColor | QBrush, edge: QColor | None = None
) -> None:
    painter.setPen(_NO_PEN if edge is None else QPen(edge))
    painter.setBrush(fill)
    for block in blocks:
        if block.width() < _NARROWEST_ROUNDED:
            painter.drawRect(block)
        else:
            painter.drawRoundedRect(block, 2, 2)
