"""What compiles the kernels, in two runs of about the same length."""

import pkgutil

KERNELS = "solvers.picking.methods:prepare", "solvers.network.methods:prepare"


def call(_parent, function):
    pkgutil.resolve_name(function)()
