import sys

import pytest

from gui import launch


@pytest.mark.skipif(sys.platform != "linux", reason="The advice names Linux packages.")
def test_a_missing_system_library_is_named_with_the_command_that_installs_it(monkeypatch, capsys):
    def load():
        raise OSError("Failed to load libqxcb.so") from OSError("libEGL.so.1: cannot open shared object file")

    monkeypatch.setattr(launch, "_load_qt", load)
    with pytest.raises(SystemExit) as stop:
        launch.QtDesktop().open_window(None)
    message = capsys.readouterr().err
    assert stop.value.code == launch.NO_WINDOW
    assert "libEGL.so.1" in message
    assert "apt-get install libegl1" in message
