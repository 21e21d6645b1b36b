import importlib
import pkgutil
import runpy
import sys

import numba
import pytest

from solvers import compiled, shipped
from solvers.compiled import kernel

SOURCE = "def double(number):\n    return 2 * number\n"
PACKAGE = {
    "__init__.py": "",
    "rates.py": "RATE = 2\n",
    "unrelated.py": "",
    "inner.py": """from solvers.compiled import subroutine
from shop.rates import (
    RATE,
)

@subroutine
def price(count):
    return RATE * count
""",
    "outer.py": """from solvers.compiled import kernel
from shop import inner

@kernel
def total(count):
    return inner.price(count) + 1
""",
}


@pytest.fixture
def start(monkeypatch, tmp_path):
    """Import a small package as a new process would. Gives its kernel's answer, and if that was cached."""
    (tmp_path / "shop").mkdir()
    for name, text in PACKAGE.items():
        (tmp_path / "shop" / name).write_text(text, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))

    def run():
        compiled._read.cache_clear()
        compiled._fingerprint.cache_clear()
        total = importlib.import_module("shop.outer").total
        answer = total(10)
        for name in [name for name in sys.modules if name.split(".")[0] == "shop"]:
            del sys.modules[name]
        return answer, bool(total.stats.cache_hits)

    return run


def test_a_change_that_a_kernel_imports_compiles_it_again_and_no_other_does(start, tmp_path):
    assert start() == (21, False)
    (tmp_path / "shop" / "unrelated.py").write_text("OTHER = 1\n", encoding="utf-8")
    assert start() == (21, True)
    (tmp_path / "shop" / "rates.py").write_text("RATE = 3\n", encoding="utf-8")
    assert start() == (31, False)


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_made_again(start, tmp_path, pattern):
    start()
    (file,) = tmp_path.rglob(pattern)
    file.write_bytes(file.read_bytes()[:20])
    assert [start(), start()] == [(21, False), (21, True)]


@pytest.fixture
def installed(start, monkeypatch, tmp_path):
    """Collect the kernel as an installer's build does, and then go on as a user with an empty cache."""
    (folder := tmp_path / "shipped").mkdir()
    with monkeypatch.context() as building:
        building.setenv(shipped.COLLECT_INTO, str(folder))
        start()
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "user"))
    monkeypatch.setattr(shipped, "FOLDER", folder)
    monkeypatch.setattr(shipped, "are_usable", shipped.are_usable.__wrapped__)
    monkeypatch.setattr(shipped, "_processor_features", lambda: dict.fromkeys(shipped._X86.features, True))
    return folder


def test_a_shipped_kernel_is_not_compiled_wherever_it_is_installed(installed, start, tmp_path, monkeypatch):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "shop").rename(tmp_path / "elsewhere" / "shop")
    monkeypatch.syspath_prepend(tmp_path / "elsewhere")
    assert start() == (21, True)
    assert not list((tmp_path / "user").rglob("*.nbc"))


def test_a_shipped_kernel_of_other_code_is_not_used(installed, start, tmp_path):
    (tmp_path / "shop" / "rates.py").write_text("RATE = 3\n", encoding="utf-8")
    assert start() == (31, False)


def test_a_damaged_shipped_kernel_is_compiled(installed, start):
    (file,) = installed.iterdir()
    file.write_bytes(file.read_bytes()[:20])
    assert start() == (21, False)


def test_an_older_processor_compiles_its_own(installed, start, monkeypatch):
    monkeypatch.setattr("platform.machine", lambda: "AMD64")
    monkeypatch.setattr(shipped, "_processor_features", lambda: {"avx": True, "avx2": False})
    assert [start(), start()] == [(21, False), (21, True)]


def test_a_kernel_runs_on_a_full_disk(start, monkeypatch):
    def refuse(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("numba.core.caching.IndexDataCacheFile._open_for_write", refuse)
    assert start() == (21, False)


def test_kernels_run_and_are_cached_without_numbas_internal_names(start, monkeypatch):
    def gone(name):
        raise AttributeError(name)

    with monkeypatch.context() as patch:
        patch.setattr(pkgutil, "resolve_name", gone)
        without = runpy.run_path(compiled.__file__)
    assert (without["_FUNCTION_CACHE"], without["_CAN_SKIP_REFERENCE_COUNTS"]) == (None, False)
    assert not without["_CAN_SKIP_MACHINE_CODE"]
    for name in ("kernel", "subroutine"):
        monkeypatch.setattr(compiled, name, without[name])
    assert [start(), start()] == [(21, False), (21, True)]


def frozen_function(monkeypatch, path):
    """As PyInstaller delivers it: the module knows its place, and the code only a relative name."""
    path.write_text(SOURCE, encoding="utf-8")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    module = {"__file__": str(path), "__name__": "kernels"}
    exec(compile(SOURCE, "frozen/kernels.py", "exec"), module)
    return module["double"]


def test_a_frozen_kernel_is_cached_in_the_chosen_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    double = kernel(frozen_function(monkeypatch, tmp_path / "kernels.py"))
    assert double.stats.cache_path.startswith(str(tmp_path / "cache"))


def test_a_kernel_runs_where_nothing_can_be_written(monkeypatch, tmp_path):
    def refuse(_locator):
        raise PermissionError

    monkeypatch.setattr("numba.core.caching._CacheLocator.ensure_cache_path", refuse)
    assert kernel(frozen_function(monkeypatch, tmp_path / "kernels.py"))(21) == 42
