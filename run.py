"""Set Lanewise up in .venv and start it.

    python run.py               open the window
    python run.py test [ARGS]   run the tests in parallel, or pytest with ARGS
    python run.py check         run ruff, mypy and import-linter
    python run.py build [ARGS]  make this system's installer in dist/; see --help
    python run.py cluster       add Dask, for studies on a cluster
    python run.py screenshots   take the manual's pictures again
    python run.py ARGS          run `lanewise ARGS`

This file keeps to syntax that an old Python can read, so that it can say which one is needed.
"""

import hashlib
import os
import platform
import signal
import subprocess
import sys
import sysconfig

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("Lanewise needs Python 3.11 or newer. Install 3.13 from python.org and run this again with it.")

from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
CHECKS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
PYTHONS = {
    "Windows 10 or 11, x64": ("3.11", "3.15"),
    "Windows 11 on ARM": ("3.12", "3.14"),
    "macOS 14 or newer, Apple silicon": ("3.11", "3.15"),
    "macOS 13, Apple silicon": ("3.11", "3.14"),
    "macOS 12, Apple silicon": ("3.11", "3.13"),
    "macOS 12 or newer, Intel": ("3.11", "3.13"),
    "Linux with glibc 2.34 or newer, x64": ("3.11", "3.15"),
    "Linux with glibc 2.39 or newer, ARM": ("3.11", "3.15"),
}
"""The oldest and newest Python for which all libraries are built. scripts/check_wheels.py checks this."""
NO_CONNECTION = ("Retrying (", "Connection", "ProxyError", "SSLError", "timed out")
NO_WHEEL = ("No matching distribution", "ResolutionImpossible", "requires a different Python")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)  # Standard output belongs to the command.


def works(*command: "str | Path") -> bool:
    try:
        return subprocess.run(command, stdout=sys.stderr, cwd=ROOT, check=False).returncode == 0
    except OSError:
        return False


def can_reuse_environment() -> bool:
    """Whether .venv has pip and this kind of Python. Another Python may be the very reason for a new try."""
    mine = sys.version_info[:2], sysconfig.get_platform()
    test = f"import pip, sys, sysconfig; sys.exit((sys.version_info[:2], sysconfig.get_platform()) != {mine})"
    return PYTHON.exists() and works(PYTHON, "-c", test)


def install(target: str) -> None:
    """Take only ready-made wheels, since pip would otherwise spend minutes failing to compile LLVM."""
    options = "--only-binary=:all:", "--constraint", "constraints.txt", "--editable", target
    command = [str(PYTHON), "-m", "pip", "install", *options]
    try:
        subprocess.check_output(command, stderr=subprocess.STDOUT, cwd=ROOT, text=True, errors="replace")
    except subprocess.CalledProcessError as pip:
        sys.exit("\n".join([*pip.output.splitlines()[-20:], "", why_not_installed(pip.output)]))


def why_not_installed(complaint: str) -> str:
    """Without a network pip finds no wheel either, so that cause is looked for first."""
    if any(sign in complaint for sign in NO_CONNECTION):
        return "Could not download the libraries. Check the network connection and any proxy, and try again."
    if not any(sign in complaint for sign in NO_WHEEL):
        return "Could not install the libraries; the cause is above."
    python = f"{64 if sys.maxsize > 2**32 else 32}-bit Python {platform.python_version()}"
    return "\n".join(
        [
            f"A library is not offered for {python} on {platform.platform()}.",
            "Lanewise needs a 64-bit Python on one of these systems:",
            *(f"  {system}: Python {oldest} to {newest}" for system, (oldest, newest) in PYTHONS.items()),
            "If yours is among them, pip's package index lacks the version that is named above.",
        ]
    )


def wait_for(*command: "str | Path", cwd: "Path | None" = None) -> int:
    """Run a command and return its exit status. Ctrl+C reaches it too, and is its own to answer."""
    before = signal.signal(signal.SIGINT, lambda *_: None)  # It would inherit SIG_IGN.
    try:
        status = subprocess.call(command, cwd=cwd)
    finally:
        signal.signal(signal.SIGINT, before)
    return 128 - status if status < 0 else status  # This is how a shell reports a signal.


def set_up(extra: str) -> None:
    """Install Lanewise with an optional group of tools, unless these very versions are there already."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    macos = platform.mac_ver()[0].partition(".")[0]  # A newer one gets other libraries.
    digest = hashlib.sha256(recipe + os.fsencode(ROOT) + macos.encode()).hexdigest()[:16]
    if PYTHON.exists() and (VENV / f"installed-{extra}-{digest}").exists():
        return
    say("Setting up in .venv. The first time, this takes a few minutes.")
    if not can_reuse_environment() and not works(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit(
            "Could not make a virtual environment. On Debian or Ubuntu: sudo apt-get install python3-venv"
        )
    install(f".[{extra}]" if extra else ".")
    # An editable install does not byte-compile, and Python may be set never to do so itself.
    works(PYTHON, "-m", "compileall", "-q", "gui", "lanewise", "solvers")
    (VENV / "compiled").unlink(missing_ok=True)
    for group in {"", extra}:
        (VENV / f"installed-{group}-{digest}").touch()


def compile_solvers() -> None:
    """Do this once, so that no solve waits for it. After a change of the code, the window sees to it."""
    done = VENV / "compiled"
    if not done.exists():
        say("Compiling the solvers. This takes two or three minutes, once.")
        if works(PYTHON, "-m", "lanewise.compiling"):
            done.touch()


def main(arguments: "list[str]") -> int:
    if arguments[:1] == ["test"]:
        set_up("test")
        return wait_for(PYTHON, "-m", "pytest", *(arguments[1:] or IN_PARALLEL), cwd=ROOT)
    if arguments == ["check"]:
        set_up("checks")
        return max(subprocess.call([SCRIPTS / tool, *options], cwd=ROOT) for tool, *options in CHECKS)
    if arguments[:1] == ["build"]:
        set_up("installers")
        return wait_for(PYTHON, "-m", "installers", *arguments[1:], cwd=ROOT)
    if arguments == ["cluster"]:
        set_up("cluster")
        say(f"Dask is installed. Its command is {SCRIPTS / 'dask'}")
        return 0
    set_up("")
    compile_solvers()
    if arguments == ["screenshots"]:
        return wait_for(PYTHON, ROOT / "scripts" / "screenshots.py")
    # AppKit reads arguments in pairs. After -P -m it would offer the module as a document to open.
    return wait_for(PYTHON, "-Pm", "gui.launch", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
