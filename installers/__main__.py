"""`python run.py build`: make this system's installer in dist/."""

import argparse
import subprocess
import sys
from pathlib import Path

from installers.freezing import DIST, BuildError, freeze
from installers.linux import archive
from installers.macos import disk_image
from installers.trial import expect
from installers.windows import installer, wine

LARGEST_MEGABYTES = 200


def build(should_try: bool) -> Path:
    system = {"win32": installer, "darwin": disk_image}.get(sys.platform, archive)
    made: Path = system.pack(freeze(), DIST)
    if should_try:
        system.try_out(made)
    return made


def main() -> None:
    parser = argparse.ArgumentParser("python run.py build", description="Make this system's installer.")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--try", dest="should_try", action="store_true", help="then install and test it")
    choice.add_argument("--wine", action="store_true", help="on Linux, build and test the Windows installer")
    options = parser.parse_args()
    try:
        made = wine.build_and_try() if options.wine else build(options.should_try)
        megabytes = made.stat().st_size / 1e6
        print(f"{made}: {megabytes:.0f} MB")
        expect(megabytes < LARGEST_MEGABYTES, f"it is under {LARGEST_MEGABYTES} MB")
    except (BuildError, subprocess.SubprocessError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
