"""The saving on later orders against the number of moves."""

from gui.theme import colours
from gui.widgets.chart import Chart
from lanewise.project.results.slotting import Holdout


class SavingChart(Chart):
    def __init__(self) -> None:
        super().__init__("Saving against the number of moves")
        self.setFixedHeight(120)
        self.points: list[tuple[int, float]] = []

    def present(self, holdout: Holdout | None) -> None:
        curve = [(at.moves, 100 * holdout.share_saved_at(at)) for at in holdout.curve] if holdout else []
        self.points = [(0, 0.0), *curve]
        self.setVisible(len(curve) > 1)  # A line to one point would claim that every move saves alike.
        self.refresh()

    def build(self) -> None:
        self._line = self.plot.plot(symbol="o", symbolSize=6, symbolPen=None)
        self.plot.setLabel("bottom", "Number of moves")
        self.plot.setLabel("left", "Saved")

    def draw(self) -> None:
        accent = colours().accent
        self._line.setData(*zip(*self.points, strict=True))
        self._line.setPen(accent, width=2)
        self._line.setSymbolBrush(accent)

    def tick_text(self, value: float) -> str:
        return f"{value:g} %"
