"""The macOS disk image: Lanewise.app beside a link to Applications, signed and notarised on request."""

import json
import os
import platform
import subprocess
import tempfile
from pathlib import Path

from gui.frozen import COMMAND, WINDOWED
from installers.freezing import BuildError, run
from installers.macos.bundle import IDENTIFIER, signing_identity
from lanewise.version import VERSION


def pack(folder: Path, destination: Path) -> Path:
    import dmgbuild  # Installed on macOS only.

    identity, profile = signing_identity(), os.environ.get("LANEWISE_NOTARY_PROFILE")
    if profile and not identity:
        raise BuildError("Apple notarises only signed programs. Set LANEWISE_SIGNING_IDENTITY too.")
    application = folder.with_suffix(".app")
    destination.mkdir(exist_ok=True)
    image = destination / f"Lanewise-{VERSION}-macos-{platform.machine()}.dmg"
    dmgbuild.build_dmg(str(image), "Lanewise", settings=_layout(application))
    if identity:
        run("codesign", "--sign", identity, "--timestamp", "--identifier", f"{IDENTIFIER}.disk-image", image)
    if profile:
        notarise(image, profile)
    return image


def notarise(image: Path, profile: str) -> None:
    """The ticket covers the application inside too. Stapled to the image, it is found without a network."""
    options = "--keychain-profile", profile, "--wait", "--output-format", "json"
    verdict = json.loads(subprocess.check_output(["xcrun", "notarytool", "submit", image, *options]))
    if verdict["status"] != "Accepted":  # The exit status does not tell.
        raise BuildError(
            f"Apple's answer is {verdict['status']}. For the reasons:\n"
            f"  xcrun notarytool log {verdict['id']} --keychain-profile {profile}"
        )
    run("xcrun", "stapler", "staple", image)


def try_out(image: Path) -> None:
    """Copy the application out of the image, as a user does, and test both of its programs."""
    with tempfile.TemporaryDirectory(prefix="lanewise trial ") as elsewhere:
        volume, application = Path(elsewhere, "volume"), Path(elsewhere, "Lanewise.app")
        run("hdiutil", "attach", "-nobrowse", "-readonly", "-mountpoint", volume, image)
        try:
            run("ditto", volume / application.name, application)
        finally:
            run("hdiutil", "detach", "-force", volume)
        for program in (COMMAND, WINDOWED):
            run(application / "Contents" / "MacOS" / program, "self-test")
        run("codesign", "--verify", "--deep", "--strict", application)  # Running has left it unchanged.


def _layout(application: Path) -> dict[str, object]:
    return {
        "format": "UDZO",
        "files": [str(application)],
        "symlinks": {"Applications": "/Applications"},
        "icon": str(application / "Contents" / "Resources" / "lanewise.icns"),
        "background": "builtin-arrow",
        "window_rect": ((100, 100), (640, 280)),
        "icon_locations": {application.name: (140, 120), "Applications": (500, 120)},
    }
