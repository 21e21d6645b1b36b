"""A mixed-integer programme that is put together from arrays, and then handed to HiGHS."""

from typing import Any

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csc_array

from solvers.arrays import Ints
from solvers.highs import new_programme


class Programme:
    """A programme is minimised over columns that are not negative. One number stands for an array of it."""

    def __init__(self) -> None:
        self.columns = self.rows = 0
        self._columns: list[NDArray[Any]] = [np.zeros((3, 0))]
        self._rows: list[NDArray[Any]] = [np.zeros((2, 0))]
        self._entries: list[NDArray[Any]] = [np.zeros((3, 0))]

    def add_columns(
        self, count: int, cost: ArrayLike = 0.0, upper: ArrayLike = np.inf, is_whole: ArrayLike = False
    ) -> Ints:
        self._columns.append(np.array([np.broadcast_to(each, count) for each in (cost, upper, is_whole)]))
        self.columns += count
        return np.arange(self.columns - count, self.columns)

    def add_rows(self, count: int, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> Ints:
        self._rows.append(np.array([np.broadcast_to(each, count) for each in (lower, upper)]))
        self.rows += count
        return np.arange(self.rows - count, self.rows)

    def add_entries(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike) -> None:
        """Entries in the same place add up."""
        self._entries.append(np.array(np.broadcast_arrays(rows, columns, values)).reshape(3, -1))

    def include(self, other: "Programme", weight: float) -> tuple[Ints, Ints]:
        """Add a copy of another programme with its costs times `weight`, and return its columns and rows."""
        cost, upper, is_whole = np.hstack(other._columns)
        columns = self.add_columns(other.columns, weight * cost, upper, is_whole)
        rows = self.add_rows(other.rows, *np.hstack(other._rows))
        row, column, values = np.hstack(other._entries)
        self.add_entries(rows[row.astype(int)], columns[column.astype(int)], values)
        return columns, rows

    def to_highs(self, **options: object) -> highspy.Highs:
        cost, upper, is_whole = np.hstack(self._columns)
        row_lower, row_upper = np.hstack(self._rows)
        rows, columns, values = np.hstack(self._entries)
        matrix = csc_array((values, (rows.astype(int), columns.astype(int))), (self.rows, self.columns))
        matrix.eliminate_zeros()
        highs = new_programme(**options)
        highs.passModel(
            *(self.columns, self.rows, matrix.nnz),
            *(int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize), 0.0),
            *(cost, np.zeros(self.columns), upper, row_lower, row_upper),
            *(matrix.indptr, matrix.indices, matrix.data, is_whole.astype(np.int32)),
        )
        return highs
