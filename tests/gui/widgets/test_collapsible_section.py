from PySide6.QtCore import QPoint

from tests.support.hands import click


def test_the_fields_of_two_forms_in_one_fold_line_up(picking):
    click(picking.advanced.toggle)
    fields = picking.options.method_box, picking.settings.editors["walking_speed"]
    assert len({field.mapToGlobal(QPoint()).x() for field in fields}) == 1
