import os
import shutil
import subprocess
import sys

import pytest

from installers.freezing import HERE, ROOT


@pytest.mark.skipif(sys.platform != "linux", reason="The script is for Linux desktops.")
def test_the_entry_names_the_folder_and_can_be_removed(tmp_path):
    folder, home = tmp_path / "my $tools", tmp_path / "home"
    shutil.copytree(HERE / "linux", folder)
    shutil.copy(ROOT / "resources" / "icons" / "lanewise.svg", folder)
    environment = {"HOME": str(home), "PATH": os.environ["PATH"]}

    subprocess.run(["sh", folder / "add-to-menu.sh"], env=environment, check=True)
    entry = (home / ".local/share/applications/lanewise.desktop").read_text(encoding="utf-8").splitlines()
    assert [line for line in entry if "Exec" in line] == [rf'Exec="{tmp_path}/my \\$tools/lanewise" %f']
    assert (home / ".local/bin/lanewise").readlink() == folder / "lanewise"

    subprocess.run(["sh", folder / "add-to-menu.sh", "--remove"], env=environment, check=True)
    assert not list(home.rglob("*lanewise*"))
