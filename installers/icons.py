"""Draw the application's icon in the format that a system asks for."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

import resources

SOURCE = resources.FOLDER / "icons" / "lanewise.svg"
_PIXELS = {".icns": 1024, ".ico": 256, ".png": 256}


def write(path: Path) -> Path:
    """The suffix chooses the format. Pillow adds the smaller sizes that .ico and .icns hold."""
    side = _PIXELS[path.suffix]
    image = QImage(side, side, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(SOURCE)).render(painter)
    Image.frombytes("RGBA", (side, side), bytes(image.constBits())).save(path)
    return path
