"""The steps around Apple's tools, with stand-ins for the tools."""

import json
import subprocess
import sys
from types import SimpleNamespace

import pytest

from installers.freezing import BuildError
from installers.macos import bundle, disk_image


@pytest.fixture
def mac(monkeypatch):
    mac = SimpleNamespace(steps=[], status="Accepted")

    def submit(command):
        mac.steps.append(command[1])
        return json.dumps({"id": "17", "status": mac.status})

    def build_dmg(*_names, settings):
        mac.steps.append("dmgbuild")
        mac.files = settings["files"]

    monkeypatch.setitem(sys.modules, "dmgbuild", SimpleNamespace(build_dmg=build_dmg))
    monkeypatch.setattr(subprocess, "check_output", submit)
    monkeypatch.setattr(disk_image, "run", lambda *command: mac.steps.append(" ".join(command[:2])))
    monkeypatch.setenv("LANEWISE_SIGNING_IDENTITY", "Developer ID Application: Example")
    monkeypatch.setenv("LANEWISE_NOTARY_PROFILE", "example")
    return mac


def test_the_image_is_signed_then_notarised_then_stapled(mac, tmp_path):
    disk_image.pack(tmp_path / "Lanewise", tmp_path)
    assert mac.steps == ["dmgbuild", "codesign --sign", "notarytool", "xcrun stapler"]
    assert mac.files == [str(tmp_path / "Lanewise.app")]


def test_signing_is_optional_but_notarising_needs_it(mac, tmp_path, monkeypatch):
    monkeypatch.delenv("LANEWISE_SIGNING_IDENTITY")
    with pytest.raises(BuildError, match="LANEWISE_SIGNING_IDENTITY"):
        disk_image.pack(tmp_path / "Lanewise", tmp_path)
    monkeypatch.delenv("LANEWISE_NOTARY_PROFILE")
    disk_image.pack(tmp_path / "Lanewise", tmp_path)
    assert mac.steps == ["dmgbuild"]


def test_a_refusal_fails_the_build_and_says_how_to_learn_why(mac, tmp_path):
    mac.status = "Invalid"
    with pytest.raises(BuildError, match="notarytool log 17"):
        disk_image.pack(tmp_path / "Lanewise", tmp_path)
    assert "xcrun stapler" not in mac.steps


@pytest.mark.parametrize(
    ("tags", "oldest"),
    [
        (["any", "macosx_10_9_x86_64"], "12.0"),
        (["macosx_14_0_universal2", "macosx_15_0_arm64", "macosx_11_0_arm64"], "15.0"),
        (["macosx_13_0_arm64\nTag: py3-none-macosx_14_0_arm64"], "13.0"),
    ],
)
def test_the_application_declares_the_oldest_system_that_all_its_wheels_run_on(tags, oldest):
    wheels = [SimpleNamespace(read_text={"WHEEL": f"Tag: py3-none-{tag}"}.get) for tag in tags]
    assert bundle.information("lanewise.icns", wheels)["LSMinimumSystemVersion"] == oldest


def test_the_application_opens_the_type_that_it_declares():
    information = bundle.information("lanewise.icns", [])
    [opened], [declared] = information["CFBundleDocumentTypes"], information["UTExportedTypeDeclarations"]
    assert opened["LSItemContentTypes"] == [declared["UTTypeIdentifier"]]
    assert declared["UTTypeTagSpecification"]["public.filename-extension"] == ["lanewise"]
