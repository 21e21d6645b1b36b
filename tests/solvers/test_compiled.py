import sys

import numba

from solvers.compiled import kernel

SOURCE = "def double(number):\n    return 2 * number\n"


def frozen_function(monkeypatch, path):
    """As PyInstaller delivers it: the module knows its place, and the code only a relative name."""
    path.write_text(SOURCE, encoding="utf-8")
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    module = {"__file__": str(path), "__name__": __name__}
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
