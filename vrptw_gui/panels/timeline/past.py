"""On a day under way: a veil over what can no longer change, and the line at now."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from solver.base.language import tr
from solver.model.route import RouteSchedule
from vrptw_gui.ui.theme import icon

from . import glyphs
from .row import Scene

_VEIL = 0.62
_MARKS = {"failed": ("close", "danger"), "transfer": ("swap-horizontal", "accent")}


def paint_past(painter: QPainter, scene: Scene, track: QRectF) -> None:
    """`track` is the rows under the axis, to the right of the headings."""
    problem, named, scale = scene.schedule.problem, scene.named, scene.scale
    if problem.under_way is None:
        return
    x = scale.x(problem.under_way.now)
    past = QRectF(track.left(), track.top(), min(x, track.right()) - track.left(), track.height())
    if x < track.left():
        return
    painter.save()
    painter.fillRect(past, glyphs.faded(named.hover, _VEIL))
    if x <= track.right():
        painter.fillRect(QRectF(x - 1, track.top(), 2, track.height()), named.accent)
        painter.setFont(scene.small_font)
        text = tr("Now {time}", time=problem.wording.time(problem.under_way.now))
        flag = QRectF(0, 1, painter.fontMetrics().horizontalAdvance(text) + 14, track.top() - 2)
        flag.moveLeft(min(x - flag.width() / 2, track.right() - flag.width()))
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(named.accent)
        painter.drawRoundedRect(flag, 4, 4)
        glyphs.draw_text(painter, flag, text, named.on_accent, Qt.AlignmentFlag.AlignHCenter)
    painter.restore()


def paint_mishaps(painter: QPainter, scene: Scene, area: QRectF, route: RouteSchedule) -> None:
    """Marks for failed visits, transfers, and where a vehicle broke down."""
    problem = scene.schedule.problem
    if (day := problem.under_way) is None:
        return
    marks = [
        (scene.scale.x((visit.start + visit.depart) / 2), *_MARKS[problem.kind_of(visit.stop)])
        for visit in route.visits
        if not day.is_order(visit.stop.id)
    ]
    if day.log_of(route.vehicle.name).broken:
        marks.append((scene.scale.x(route.finish) + 13, "tow-truck", "danger"))
    for x, name, colour in marks:
        disc = QRectF(0, 0, 20, 20)
        disc.moveCenter(QPointF(x, area.center().y() - scene.load_height / 2))
        painter.setPen(getattr(scene.named, colour))
        painter.setBrush(scene.named.surface)
        painter.drawEllipse(disc)
        icon(name, colour).paint(painter, disc.adjusted(3, 3, -3, -3).toRect())
