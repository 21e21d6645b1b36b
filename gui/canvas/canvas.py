"""The canvas widget: wheel zooms at the cursor, drag pans, F fits."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QSizePolicy, QToolTip, QWidget

from gui.canvas.painting import Layer, draw_plate, draw_tag, set_text_size
from gui.canvas.tool import Pointer, Tool
from gui.canvas.viewport import Viewport
from gui.theme import colours
from gui.widgets.parts import column, icon_button, row, tooltip

ZOOM_STEP = 1.25
_CLICK_SLACK = 4
_HINT_HEIGHT = 26
_ZOOM_RANGE = 1 / 50, 5000
"""The least and the greatest zoom, as multiples of the scale that fits the drawing."""


class Canvas(QWidget):
    """A canvas paints `backdrop` once for each view and keeps the picture, and `overlays` on every frame."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(280, 200)
        self.view = Viewport()
        self.ground: tuple[Layer, ...] = ()
        """These layers lie beneath the backdrop, and are painted again only for another view or theme."""
        self.backdrop: list[Layer] = []
        self.overlays: list[Layer] = []
        self.tool = Tool()
        self.empty_text = ""
        """What to do next, shown while there is nothing to draw."""
        self.pointed_at: QPointF | None = None
        """The pixel under the pointer, while that is over the canvas."""
        self.headroom = 0
        """The pixels along the top that fitting leaves free, for a legend."""
        self.fit_margin = 32.0
        """Fitting leaves so many pixels free on every side."""
        self._picture: QPixmap | None = None
        self._ground_pictures: dict[object, QPixmap] = {}
        self._keeps_fit = True
        self._pressed_at: QPointF | None = None
        self._panned_from: QPointF | None = None
        self._tool_has_gesture = False
        zoom_out = icon_button("minus", "Zoom out", lambda: self.zoom(1 / ZOOM_STEP))
        zoom_in = icon_button("plus", "Zoom in", lambda: self.zoom(ZOOM_STEP))
        fit = icon_button("fit-to-screen-outline", "Fit (F)", self.fit)
        self._zoom_buttons = row(zoom_out, zoom_in, fit, spacing=0)
        column(row(None, self._zoom_buttons), None, margin=4, on=self)

    def bounds(self) -> QRectF | None:
        """A subclass returns the extent of its drawing here, if there is one."""
        return None

    def explain(self, pointer: Pointer) -> str:
        """A subclass returns plain text here about what lies under the pointer."""
        return ""

    def set_tool(self, tool: Tool) -> None:
        self.tool.cancel()
        self.tool, self._tool_has_gesture = tool, False
        self.setCursor(tool.cursor)
        self.update()

    def redraw(self) -> None:
        """Paint the backdrop again. For overlays, `update` is enough."""
        self._picture = None
        self.update()

    def look_at(self, view: Viewport) -> None:
        self.view, self._keeps_fit = view, False
        self.redraw()

    def fit(self) -> None:
        """Show the whole drawing, and keep doing so on resizing until the user pans or zooms."""
        self.look_at(self._fitted_view())
        self._keeps_fit = True

    def zoom(self, factor: float, around: QPointF | None = None) -> None:
        least, most = (self._fitted_view().scale * limit for limit in _ZOOM_RANGE)
        scale = min(max(self.view.scale * factor, min(least, self.view.scale)), max(most, self.view.scale))
        self.look_at(self.view.zoomed(scale, QRectF(self.rect()).center() if around is None else around))

    def bring_into_view(self, x: float, y: float) -> None:
        if not QRectF(self.rect()).contains(self.view.transform().map(QPointF(x, y))):
            self.look_at(replace(self.view, x=x, y=y))

    def draw(self, painter: QPainter, view: Viewport) -> None:
        """Paint the drawing on any device, such as a file or a printer."""
        _paint_layers(painter, view, [*self.ground, *self.backdrop, *self.overlays])

    def _fitted_view(self) -> Viewport:
        bounds = self.bounds()
        room = replace(self.view, height=self.view.height - _HINT_HEIGHT - self.headroom)
        fitted = room.fitted(QRectF(0, 0, 60, 40) if bounds is None else bounds, self.fit_margin)
        return replace(fitted, height=self.view.height).panned(QPointF(0, (self.headroom - _HINT_HEIGHT) / 2))

    def _pointer(self, pixel: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        return Pointer(self.view.to_world(pixel), pixel, modifiers, self.view)

    def _painted_ground(self, ratio: float) -> QPixmap:
        key = self.ground, self.view, colours(), ratio
        if key not in self._ground_pictures:
            picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(QColor(colours().ground))
            if not self.ground:
                return picture
            with QPainter(picture) as painter:
                _paint_layers(painter, self.view, self.ground)
            self._ground_pictures = {key: picture}
        return self._ground_pictures[key].copy()

    def paintEvent(self, event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.devicePixelRatio() != ratio:
            self._picture = self._painted_ground(ratio)
            with QPainter(self._picture) as painter:
                _paint_layers(painter, self.view, self.backdrop)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            _paint_layers(painter, self.view, [*self.overlays, self.tool])
            if self.bounds() is None:
                painter.setPen(QColor(colours().muted))
                room = self.rect().adjusted(40, 0, -40, 0)
                painter.drawText(
                    room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty_text
                )
            draw_plate(painter, QRectF(self._zoom_buttons.geometry()))
            set_text_size(painter, 11)
            hint = painter.fontMetrics().elidedText(
                self.tool.hint, Qt.TextElideMode.ElideRight, self.width() - 24
            )
            if hint:
                draw_tag(painter, self.width() / 2, self.height() - _HINT_HEIGHT / 2, hint)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.view = replace(self.view, width=self.width(), height=self.height())
        if self._keeps_fit:
            self.fit()
        else:
            self.redraw()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._tool_has_gesture = self.tool.press(self._pointer(event.position(), event.modifiers()))
        self._pressed_at = event.position()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event.position(), event.modifiers())
        self.pointed_at = pointer.pixel
        if self._tool_has_gesture:
            self.tool.drag(pointer)
        elif self._pressed_at is None:
            self.tool.hover(pointer)
        elif (
            self._panned_from is not None
            or (pointer.pixel - self._pressed_at).manhattanLength() > _CLICK_SLACK
        ):
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            last = self._pressed_at if self._panned_from is None else self._panned_from
            self.look_at(self.view.panned(pointer.pixel - last))
            self._panned_from = pointer.pixel
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        was_gesture = self._tool_has_gesture
        if was_gesture and event.button() != Qt.MouseButton.LeftButton:
            return
        pointer = self._pointer(event.position(), event.modifiers())
        was_click = self._pressed_at is not None and self._panned_from is None
        self._tool_has_gesture, self._pressed_at, self._panned_from = False, None, None
        self.setCursor(self.tool.cursor)
        if was_gesture:
            self.tool.release(pointer)
        elif was_click and event.button() == Qt.MouseButton.LeftButton:
            self.tool.click(pointer)
        elif was_click and event.button() == Qt.MouseButton.RightButton:
            self.tool.right_click(pointer)
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self.pointed_at = None
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.tool.double_click(self._pointer(event.position(), event.modifiers()))
            self.update()
        else:  # Qt sends no press for the second click.
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.tool.key(event):
            self.update()
        elif event.key() == Qt.Key.Key_Escape:
            self._pressed_at = None
            self.set_tool(self.tool)
        elif event.key() == Qt.Key.Key_F:
            self.fit()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and self._tool_has_gesture
            and QApplication.mouseButtons()
        ):
            event.accept()  # Undo or Open would take away what the tool is holding.
            return True
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = self.explain(self._pointer(QPointF(event.pos()), Qt.KeyboardModifier.NoModifier))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.zoom(1 + event.value(), event.position())
            return True
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()
        return super().event(event)


def _paint_layers(painter: QPainter, view: Viewport, layers: Iterable[Layer]) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for layer in layers:
        painter.save()
        try:
            layer.paint(painter, view)
        finally:
            painter.restore()
