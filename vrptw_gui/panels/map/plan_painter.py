"""Painting the plan: routes, arrows, stops, numbers, names and depots."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter

from solver.exporting.colours import route_colour
from solver.exporting.projection import Points
from vrptw_gui.ui.theme import colours, ink_on, is_dark

from .discs import DEPOT_SIZE, DISC_RADIUS, NUMBERED_SPACING, UNSERVED_SIZE, discs_of
from .extras_painter import TripTag, paint_areas, paint_pair_links, paint_trip_tags
from .marks import Marks
from .scene import Scene
from .shapes import Indexes, Lines
from .strokes import draw_segments, draw_trips, mixed, stamp

# Lengths in pixels. Spacings are between neighbouring stops.
_NAMED_SPACING, _WIDEST_NAME = 55, 130
_MOST_NAMED = 60
_MOST_SMOOTHED_IN_SEARCH = 500  # segments
_FADED, _FADED_AMONG_MANY, _DEPOT_LEG = 0.45, 0.27, 0.55  # shares of a route's colour
_MANY_ROUTES = 25
_Mask = NDArray[np.bool_]


class PlanPainter:
    def __init__(self, painter: QPainter, scene: Scene) -> None:
        self._painter, self._scene, self._shapes = painter, scene, scene.shapes
        self._named = colours()
        self._marks = Marks(painter.device().devicePixelRatioF())
        self._pixels = scene.camera.to_pixels(scene.shapes.points)
        self._seen = scene.camera.sees(self._pixels, margin=20)
        self._spacing = scene.shapes.spacing * scene.camera.scale
        self._radius = float(np.clip(self._spacing / 3.2, 1.8, 5))
        self._width = float(np.clip(self._spacing / 8, 1.2, 2.1))

        schedule = scene.shapes.schedule
        self._crowded = len(schedule.routes) > _MANY_ROUTES
        self._emphasised, self._faded = scene.emphasised, scene.faded
        self.discs = discs_of(scene)
        self.tags: list[TripTag] = []
        self._numbered = ~np.isnan(self.discs[:, 0])
        self._marked: Points = np.where(self._numbered[:, None], self.discs, self._pixels)
        dark = is_dark()
        self._colours = [QColor(route_colour(r.vehicle.colour, dark)) for r in schedule.routes]
        self._colours.append(self._named.muted)
        self._rgb = np.array([colour.rgb() for colour in self._colours])

    def paint(self) -> None:
        shapes = self._shapes
        paint_areas(self._painter, self._scene)
        segments, legs = shapes.lines.segments(self._scene.camera)
        hurried = self._scene.searching and len(legs) > _MOST_SMOOTHED_IN_SEARCH
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing, not hurried)
        numbered = self._numbered
        for emphasised in (False, True):
            on_top = self._emphasised == emphasised
            drawn = on_top[shapes.lines.route[legs]]
            self._paint_lines(segments[drawn], legs[drawn], emphasised)
            if not hurried:
                self._paint_arrows(shapes.lines, on_top, emphasised)
            plain = self._seen & shapes.is_stop & ~shapes.is_unserved & ~numbered
            self._paint_dots(plain & on_top[shapes.route_of], self._radius + 0.5 * emphasised)
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        selected = self._seen & shapes.mask(self._scene.stops)
        paint_pair_links(self._painter, self._scene, self._marked)
        self.tags = paint_trip_tags(self._painter, self._scene, self._marked[self._seen])
        self._paint_leaders(numbered)
        self._paint_numbers(numbered & ~selected)
        stamp(self._painter, self._marks.depot(DEPOT_SIZE), self._pixels[~shapes.is_stop])
        large = numbered | shapes.is_unserved | shapes.is_broken
        for rows, radius in ((selected & large, DISC_RADIUS), (selected & ~large, self._radius)):
            stamp(self._painter, self._marks.ring(radius + 4.5), self._marked[rows])
        self._paint_numbers(numbered & selected)
        self._paint_faults(numbered)
        self._paint_names(selected)

    def _by_colour(self, routes: Indexes, past: _Mask) -> Iterator[tuple[QColor, _Mask]]:
        """Each colour among `routes`, with the entries that have it. The grey comes first."""
        keys = 2 * np.where(past, 0, self._rgb[routes]) + self._faded[routes]
        for key, first in zip(*np.unique(keys, return_index=True), strict=True):
            yield self._colour_of(routes[first], past[first]), keys == key

    def _legs_by_colour(self, legs: Indexes) -> Iterator[tuple[QColor, _Mask]]:
        return self._by_colour(self._shapes.lines.route[legs], self._shapes.is_past_leg[legs])

    def _stops_by_colour(self, rows: _Mask) -> Iterator[tuple[QColor, _Mask]]:
        return self._by_colour(self._shapes.route_of[rows], self._shapes.is_past[rows])

    def _colour_of(self, route: int, is_past: bool) -> QColor:
        colour = self._named.disabled if is_past else self._colours[route]
        share = _FADED_AMONG_MANY if self._crowded else _FADED
        return mixed(colour, self._named.surface, share) if self._faded[route] else colour

    def _paint_lines(self, segments: NDArray[np.float64], legs: Indexes, emphasised: bool) -> None:
        """The way out and the way home are paler, or they would hide the rounds themselves."""
        lines, surface = self._shapes.lines, self._named.surface
        width = self._width + 1.2 * emphasised
        if emphasised:
            draw_segments(self._painter, segments, surface, width + 3)
        share = _FADED_AMONG_MANY if self._crowded else _DEPOT_LEG
        pale = lines.at_depot[legs] & (not emphasised)
        for colour, rows in self._legs_by_colour(legs[pale]):
            paler = mixed(colour, surface, share)
            trips = lines.trip[legs[pale][rows]]
            draw_trips(self._painter, segments[pale][rows], trips, paler, max(0.7 * width, 1))
        bold, trips = segments[~pale], lines.trip[legs[~pale]]
        for colour, rows in self._legs_by_colour(legs[~pale]):
            draw_trips(self._painter, bold[rows], trips[rows], colour, width)

    def _paint_arrows(self, lines: Lines, routes: _Mask, emphasised: bool) -> None:
        camera = self._scene.camera
        middles, headings, legs = lines.midways(36 / camera.scale)
        pixels = camera.to_pixels(middles)
        drawn = camera.sees(pixels) & (routes & ~self._faded)[lines.route[legs]]
        if self._spacing < NUMBERED_SPACING / 2 and not emphasised:
            drawn &= ~lines.at_depot[legs]
        pixels, degrees = pixels[drawn], -np.degrees(headings[drawn])
        self._painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        for colour, rows in self._legs_by_colour(legs[drawn]):
            arrow = self._marks.arrow(colour, 2.4 + 1.4 * self._width + 1.5 * emphasised)
            stamp(self._painter, arrow, pixels[rows], degrees[rows])
        self._painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)

    def _paint_dots(self, rows: _Mask, radius: float) -> None:
        for errand, has_it in self._shapes.errands.items():
            pixels = self._marked[rows & has_it]
            for colour, alike in self._stops_by_colour(rows & has_it):
                stamp(self._painter, self._marks.dot(colour, radius, errand), pixels[alike])

    def _paint_leaders(self, rows: _Mask) -> None:
        """From a disc that has moved aside to a dot where its stop is."""
        rows = rows & (self._marked != self._pixels).any(axis=1)
        leaders = np.hstack([self._pixels, self._marked])[rows]
        for colour, alike in self._stops_by_colour(rows):
            draw_segments(self._painter, leaders[alike], self._named.text, 1)
            stamp(self._painter, self._marks.dot(colour, 2.5), leaders[alike, :2])

    def _paint_numbers(self, numbered: _Mask) -> None:
        self._paint_dots(numbered, DISC_RADIUS)
        painter = self._painter
        painter.save()
        font = QFont(painter.font())
        font.setWeight(QFont.Weight.DemiBold)
        for row in np.flatnonzero(numbered):
            number, (x, y) = self._shapes.number[row], np.round(self._marked[row]).tolist()
            font.setPixelSize(10 if number < 100 else 8)
            painter.setFont(font)
            colour = self._colour_of(self._shapes.route_of[row], self._shapes.is_past[row])
            painter.setPen(ink_on(colour))
            box = QRectF(x - 15, y - 15, 30, 30)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
        painter.restore()

    def _paint_faults(self, numbered: _Mask) -> None:
        unserved = self._pixels[self._seen & self._shapes.is_unserved]
        size = UNSERVED_SIZE if len(unserved) < 40 else self._radius + 2
        stamp(self._painter, self._marks.unserved(size), unserved)
        broken = self._seen & self._shapes.is_broken
        badges = self._marked + np.outer(numbered, (9, -10))
        stamp(self._painter, self._marks.broken(6.5), badges[broken])

    def _paint_names(self, selected: _Mask) -> None:
        """Depots and a few selected stops are always named; others where no name would collide."""
        painter, shapes = self._painter, self._shapes
        rows = np.flatnonzero(self._seen & ~shapes.is_stop).tolist()[:_MOST_NAMED]
        rows += np.flatnonzero(selected).tolist() if selected.sum() <= 3 else []
        always = len(rows)
        others = self._seen & shapes.is_stop & ~self._faded[shapes.route_of]
        if self._spacing >= _NAMED_SPACING and others.sum() <= _MOST_NAMED:
            rows += [row for row in np.flatnonzero(others).tolist() if row not in rows]
        ground = QColor(self._named.surface)
        ground.setAlpha(215)
        taken: list[QRectF] = []
        for count, row in enumerate(rows):
            label = " ".join(shapes.places[row].label.split())
            text = painter.fontMetrics().elidedText(
                label, Qt.TextElideMode.ElideRight, _WIDEST_NAME
            )
            box = self._room_for(text, row, taken, insist=count < always)
            if box is not None:
                taken.append(box)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(ground)
                painter.drawRoundedRect(box, 4, 4)
                painter.setPen(self._named.text if count < always else self._named.muted)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)

    def _room_for(self, text: str, row: int, taken: list[QRectF], insist: bool) -> QRectF | None:
        """The side of a place where its name hides the fewest stops."""
        metrics, camera = self._painter.fontMetrics(), self._scene.camera
        width, height = metrics.horizontalAdvance(text) + 8, metrics.height()
        others = self._marked[self._seen]
        choices = []
        for right, down in ((0, 1), (1, 0), (-1, 0), (0, -1)):
            middle = self._marked[row] + (right * (width / 2 + 14), down * (height / 2 + 14))
            box = QRectF(0, 0, width, height)
            box.moveCenter(QPointF(*middle))
            inside = QRectF(0, 0, camera.width, camera.height).contains(box)
            if inside and not any(box.intersects(other) for other in taken):
                hidden = (np.abs(others - middle) < (width / 2 + 8, height / 2 + 8)).all(axis=1)
                choices.append((int(hidden.sum()), box))
        count, best = min(choices, key=lambda choice: choice[0], default=(0, None))
        return best if insist or not count else None
