import os
import sys
from pathlib import Path

import pytest

from gui.frozen import adapt_process
from lanewise.folders import user_folder


@pytest.fixture
def start(monkeypatch):
    """Begin as the named program does, with no standard streams."""
    monkeypatch.setattr(os, "environ", dict(os.environ))

    def start(program, platform="win32"):
        with monkeypatch.context() as patch:
            for name, value in {
                "executable": program,
                "platform": platform,
                "stdout": None,
                "stderr": None,
            }.items():
                patch.setattr(sys, name, value)
            adapt_process()
            if sys.stdout:
                sys.stderr.write("Köln\n")
                sys.stdout.close()
            return Path(sys.executable)

    return start


def test_the_windowed_program_prints_to_a_log_and_works_through_the_command(start):
    assert start("app/lanewise-window.exe") == Path("app/lanewise.exe")
    assert (user_folder("log") / "output.log").read_text(encoding="utf-8") == "Köln\n"


def test_a_log_that_cannot_be_written_does_not_stop_it(start):
    user_folder("log").touch()
    assert start("app/lanewise-window") == Path("app/lanewise")


def test_the_command_keeps_its_streams(start):
    start("app/lanewise.exe")
    assert not user_folder("log").exists()


def test_other_programs_get_the_users_library_path(start):
    os.environ.update(LD_LIBRARY_PATH="/app/_internal:/opt/lib", LD_LIBRARY_PATH_ORIG="/opt/lib")
    start("app/lanewise", "linux")
    assert os.environ["LD_LIBRARY_PATH"] == "/opt/lib"
