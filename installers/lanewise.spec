"""PyInstaller's recipe for every system: one folder, and on macOS an .app made of it."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(SPECPATH).parent))

from gui.frozen import COMMAND, WINDOWED
from installers import contents, icons, notices
from installers.freezing import HERE, KERNELS, ROOT
from installers.macos import bundle
from lanewise.version import VERSION
from solvers import shipped

work = Path(workpath)
icon = icons.write(work / {"win32": "lanewise.ico", "darwin": "lanewise.icns"}.get(sys.platform, "lanewise.png"))

analysis = Analysis(
    [str(HERE / "start.py")],
    pathex=[str(ROOT)],
    hookspath=[str(HERE / "hooks")],
    hiddenimports=contents.own_modules(),
    datas=[*contents.own_data(), (str(work.resolve().parent / KERNELS), f"solvers/{shipped.FOLDER.name}")],
    excludes=contents.UNUSED_MODULES,
    # Numba caches a kernel only if its source file exists. Tracebacks in the log gain their lines too.
    module_collection_mode=dict.fromkeys(contents.PACKAGES, "pyz+py"),
)
if sys.platform == "linux":
    analysis.exclude_system_libraries(contents.CARRIED_SYSTEM_LIBRARIES)
files = contents.without_unused(analysis.binaries + analysis.datas)
files = [contents.stripped_if_cbc(entry, work / "stripped") for entry in files]
bootloader = ("PyInstaller", "", "EXECUTABLE")
files += [
    (notices.NAME, str(notices.write([bootloader, *analysis.pure, *files], work)), "DATA"),
    (icon.name, str(icon), "DATA"),
]
archive = PYZ(analysis.pure)


def program(name, console):
    options = {}
    if sys.platform == "win32":
        from installers.windows.version_resource import version_resource

        options = {"icon": str(icon), "version": version_resource(name)}
    elif sys.platform == "darwin":
        options = {"codesign_identity": bundle.signing_identity(), "entitlements_file": str(bundle.ENTITLEMENTS)}
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, **options)


programs = [program(COMMAND, console=True)]
if sys.platform != "linux":
    programs.append(program(WINDOWED, console=False))
folder = COLLECT(*programs, files, name="Lanewise")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Lanewise.app",
        icon=str(icon),
        version=VERSION,
        bundle_identifier=bundle.IDENTIFIER,
        info_plist=bundle.information(icon.name, notices.distributions([*analysis.pure, *files])),
    )
