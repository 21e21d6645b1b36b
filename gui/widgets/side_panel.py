"""A panel beside the drawing, which folds away into a strip that bears its name."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QSizePolicy, QSplitter, QWidget

from gui.preferences import preferences
from gui.theme import colours, icon
from gui.widgets.parts import icon_button, row, with_role

_STRIP_WIDTH, _ANY_WIDTH = 24, 2**24 - 1
_HANDLE_WIDTH, _HANDLE_HEIGHT = 13, 44
_PLACING = {QEvent.Type.Move, QEvent.Type.Resize, QEvent.Type.Show, QEvent.Type.Hide}


class SidePanel(QWidget):
    """It stands at either end of a splitter with two or three panes.

    Folded content is moved out of view and not hidden. So it keeps its shortcuts, and goes on following
    the document, which the drawing relies on.
    """

    def __init__(self, title: str, content: QWidget, is_left: bool, workspace: QWidget) -> None:
        super().__init__()
        self._content, self._is_left, self._workspace = content, is_left, workspace
        self._key = f"folded/{type(workspace).__name__}-{'left' if is_left else 'right'}"
        self._open_width = 0
        """While it is folded, this is the width to return to."""
        inward, outward = ("chevron-right", "chevron-left") if is_left else ("chevron-left", "chevron-right")
        self.strip = _Strip(title, inward)
        self.strip.clicked.connect(self.unfold)
        self.handle = with_role(icon_button(outward, f"Fold away: {title}", self.fold), "handle")
        self.handle.setParent(workspace)  # It lies across the divider, and so takes no room.
        self.handle.setFixedSize(_HANDLE_WIDTH, _HANDLE_HEIGHT)
        self.handle.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._row = row(content, self.strip, spacing=0, on=self)
        self.strip.hide()
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._keep_focus_in_view)
        if isinstance(width := preferences().value(self._key, 0, int), int) and width > 0:
            self._put_away(width)

    @property
    def is_folded(self) -> bool:
        return self._open_width > 0

    def toggle(self) -> None:
        if self.is_folded:
            self.unfold()
        else:
            self.fold()

    def fold(self) -> None:
        if self.is_folded or not self.isVisible():
            return
        preferences().setValue(self._key, self.width())
        self._put_away(self.width())
        self._take_width(_STRIP_WIDTH)
        if self._holds(QApplication.focusWidget()):
            self._focus_drawing()

    @Slot()
    def unfold(self) -> None:
        if not self.is_folded:
            return
        preferences().remove(self._key)
        width, self._open_width = self._open_width, 0
        self._row.insertWidget(0, self._content)
        self.setMaximumWidth(_ANY_WIDTH)
        self.strip.set_news("")
        self.strip.hide()
        self._take_width(width)
        self._place_handle()

    def announce(self, news: str) -> None:
        """If the panel is folded, mark its strip until it is opened."""
        if self.is_folded:
            self.strip.set_news(news)

    def event(self, event: QEvent) -> bool:
        if event.type() in _PLACING:
            self._place_handle()
        return super().event(event)

    @property
    def _splitter(self) -> QSplitter:
        splitter = self.parentWidget()
        assert isinstance(splitter, QSplitter)
        return splitter

    @property
    def _places(self) -> tuple[int, int]:
        """The panel's place in the splitter, and that of the drawing beside it."""
        place = self._splitter.indexOf(self)
        return place, place + 1 if self._is_left else place - 1

    def _put_away(self, width: int) -> None:
        self._open_width = width
        self._row.removeWidget(self._content)
        self._content.move(_STRIP_WIDTH, 0)
        self.setMaximumWidth(_STRIP_WIDTH)
        self.strip.show()
        self.handle.hide()

    def _take_width(self, width: int) -> None:
        """Only the drawing gives or gains the difference."""
        self._row.activate()
        sizes, (own, drawing) = self._splitter.sizes(), self._places
        sizes[own], sizes[drawing] = width, sizes[drawing] + sizes[own] - width
        self._splitter.setSizes(sizes)
        self._splitter.splitterMoved.emit(0, own)  # This has the sizes remembered.

    def _place_handle(self) -> None:
        self.handle.setVisible(self.isVisible() and not self.is_folded)
        if self.isVisible():
            box = self.rect().translated(self.mapTo(self._workspace, self.rect().topLeft()))
            divider = box.right() + 1 if self._is_left else box.left() - 1
            self.handle.move(divider - _HANDLE_WIDTH // 2, box.center().y() - _HANDLE_HEIGHT // 2)
            self.handle.raise_()

    def _holds(self, widget: QWidget | None) -> bool:
        return widget is not None and self._content.isAncestorOf(widget)

    def _focus_drawing(self) -> None:
        drawing = self._splitter.widget(self._places[1])
        assert drawing
        takers = (
            each
            for each in (drawing, *drawing.findChildren(QWidget))
            if each.isVisible() and each.isEnabled() and each.focusPolicy() & Qt.FocusPolicy.TabFocus
        )
        max(takers, key=QWidget.height, default=self.strip).setFocus()

    @Slot(QWidget, QWidget)
    def _keep_focus_in_view(self, before: QWidget | None, now: QWidget | None) -> None:
        """Nothing may be typed unseen. To the Tab key, the strip stands for all that is folded away."""
        if self.is_folded and self._holds(now):
            if before is self.strip:
                self._focus_drawing()
            else:
                self.strip.setFocus()


class _Strip(QAbstractButton):
    def __init__(self, title: str, chevron: str) -> None:
        super().__init__()
        self._title, self._chevron = title, chevron
        self.news = ""
        self.setFixedWidth(_STRIP_WIDTH)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Expanding)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setToolTip(f"Unfold: {title}")
        self.set_news("")

    def set_news(self, news: str) -> None:
        self.news = news
        self.setText(f"{self._title} · {news}" if news else self._title)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, middle = colours(), _STRIP_WIDTH / 2
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.underMouse() or self.hasFocus() or self.news:
                painter.fillRect(self.rect(), QColor(theme.selection))
            icon(self._chevron).paint(painter, 3, 8, _STRIP_WIDTH - 6, _STRIP_WIDTH - 6)
            if self.news:
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(theme.highlight))
                painter.drawEllipse(QPointF(middle, 38), 4.5, 4.5)
            painter.setPen(QColor(theme.text))
            painter.rotate(90)
            box = QRectF(50 if self.news else 34, -_STRIP_WIDTH, self.height(), _STRIP_WIDTH)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, self.text())
