from typing import NamedTuple

import numba
import numpy as np

from solvers.compiled import subroutine
from solvers.references import by_reference


class Ledger(NamedTuple):
    totals: np.ndarray
    counts: np.ndarray
    step: int


@subroutine
def book(ledger):
    ledger.totals[0] += ledger.counts[1] * ledger.step


def book_twice(ledger):
    book(by_reference(ledger))
    book(by_reference(ledger))


def test_a_compiled_function_reads_and_writes_through_a_reference_as_python_does():
    for function in (book_twice, numba.njit(book_twice)):
        function(ledger := Ledger(np.zeros(2), np.array([0, 5]), 3))
        assert ledger.totals.tolist() == [30, 0]
