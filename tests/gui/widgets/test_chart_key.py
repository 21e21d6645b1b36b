import pyqtgraph
import pytest

from gui.widgets.chart import Chart


class CostChart(Chart):
    def build(self):
        parts = self.accessibleName().split(", ")
        self.show_key({name: pyqtgraph.PlotDataItem() for name in parts})


@pytest.mark.parametrize(
    "parts", ["Fleet, Driving, Express, Holding, Handling", "Total cost, On fresh draws, Lower bound"]
)
def test_a_long_key_leaves_the_plot_within_a_narrow_chart(qtbot, parts):
    chart = CostChart(parts)
    qtbot.addWidget(chart)
    chart.setFixedSize(340, 170)
    with qtbot.waitExposed(chart):
        chart.show()
    width = chart.plot.plotItem.minimumWidth()
    chart.release()
    assert width <= 340
