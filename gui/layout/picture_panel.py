"""Choose, fade, lock and remove the floor-plan picture."""

from pathlib import Path

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QCheckBox, QFileDialog, QSlider, QWidget

from gui.floor_plan.drawing_aids import picture_corners, read_picture
from gui.layout.canvas import LayoutCanvas
from gui.widgets.parts import button, column, label, named, panel, row
from lanewise.project import edits
from lanewise.project.problems import InputError
from lanewise.project.project import Project
from lanewise.project.tables.drawing import PICTURE, Picture
from lanewise.warehouse.layout.aisles import delete
from lanewise.warehouse.layout.picture import LARGEST_FILE, with_picture
from lanewise.warehouse.layout.selection import Selection

_NO_PICTURE = "Trace your building over a PNG, JPEG or SVG file. The picture is stored in the project."
_DAMAGED = "The stored picture is damaged. Choose it again."
_STEPS = (
    "To set the scale, click two points of the picture and type the distance between them. That also locks "
    "it. Then draw the aisles over it (A).\n\nWhile it is unlocked, the Select tool moves it."
)


class PicturePanel(QWidget):
    def __init__(self, canvas: LayoutCanvas) -> None:
        super().__init__()
        self._canvas, self._editor = canvas, canvas.editor
        self._fading = object()
        self.choose_button = button("Choose a picture…", self._choose, "image-outline")
        self.opacity = named(QSlider(Qt.Orientation.Horizontal), "Opacity")
        self.opacity.setRange(0, 100)
        self.opacity.setSingleStep(5)
        self.opacity.actionTriggered.connect(self._fade)
        self.opacity.sliderReleased.connect(self._end_fading)
        self.locked = QCheckBox("Locked")
        self.locked.clicked.connect(lambda on: self._set("Lock" if on else "Unlock", "locked", on))
        self.remove_button = button("Remove", self._remove)
        self._guide = label(role="muted", wrap=True)
        self._controls = panel(
            column(row(label("Opacity"), self.opacity), row(self.locked, None, self.remove_button))
        )
        column(self.choose_button, self._controls, self._guide, None, spacing=10, on=self)
        self._editor.changed.connect(self._refresh)
        self._refresh()

    def _choose(self) -> None:
        chosen = QFileDialog.getOpenFileName(
            self, "Choose a floor plan", "", "Pictures (*.png *.jpg *.jpeg *.svg)"
        )[0]
        if chosen and self._editor.apply(
            "Add a floor plan", lambda project: self._loaded(project, Path(chosen))
        ):
            self._canvas.fit()
            self._canvas.setFocus()

    def _loaded(self, project: Project, path: Path) -> Project:
        """A new picture takes the old one's place, or else lies under the whole drawing."""
        try:
            if path.stat().st_size > LARGEST_FILE:
                raise InputError(
                    f"{path.name} is larger than {LARGEST_FILE >> 20} MB. Save a smaller copy of it."
                )
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path.name} could not be read: {error.strerror}.") from None
        if read_picture(content).isNull():
            raise InputError(f"{path.name} is not a PNG, JPEG or SVG picture, or it is damaged or too large.")
        drawn = self._canvas.bounds()
        fresh = (
            Picture(width=60.0)
            if drawn is None
            else Picture(drawn.left(), drawn.top(), drawn.width() or 60.0)
        )
        return with_picture(project, content, project.picture[0] if project.picture else fresh)

    def _remove(self) -> None:
        rows = Selection.of(PICTURE, range(len(self._editor.project.picture)))
        self._editor.apply("Remove the floor plan", lambda project: delete(project, rows))

    def _set(self, verb: str, name: str, value: object, gesture: object = None) -> None:
        cell = 0, PICTURE.column(name), value
        self._editor.apply(
            f"{verb} the picture", lambda project: edits.set_cells(project, PICTURE, [cell]), gesture
        )

    @Slot()
    def _fade(self) -> None:
        self._set("Fade", "opacity", self.opacity.sliderPosition() / 100, self._fading)

    @Slot()
    def _end_fading(self) -> None:
        self._fading = object()

    @Slot()
    def _refresh(self) -> None:
        project = self._editor.project
        self._controls.setVisible(bool(project.picture))
        if not project.picture:
            self._guide.setText(_NO_PICTURE)
        else:
            self._guide.setText(_STEPS if picture_corners(project) else _DAMAGED)
            self.opacity.setValue(round(100 * min(max(project.picture[0].opacity, 0), 1)))
            self.locked.setChecked(project.picture[0].locked)
