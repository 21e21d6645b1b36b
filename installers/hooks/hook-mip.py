"""python-mip loads its solvers through cffi. Gurobi is never used."""

hiddenimports = ["mip.cbc", "mip.highs", "cbcbox", "highspy", "_cffi_backend"]
excludedimports = ["highsbox", "gurobipy"]
