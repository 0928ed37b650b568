"""Tables, whose columns are NumPy's arrays, and their way to and from pandas."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _declared
from ._calls import directly, patiently
from ._errors import UsageError
from ._handles import Handle, as_cell, from_java, to_java
from ._jvm import java

if TYPE_CHECKING:
    import pandas


class Row(Mapping[str, Any]):
    """A table's values by the names of their columns, which are also attributes. A missing number is None."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(f"the row has no column '{name}'")
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


class Table(Handle, wraps="tech.tablesaw.api.Table"):
    """Rows and named columns.

    t['count'] is a copy of a column as an array, with NaN for a missing number, and t['share'] = values sets one.
    t[0] is a row. A slice, an array of flags or a list of names gives a table again. For more, use to_pandas.
    """

    _only = ("columnCount", "columnNames", "copy", "name", "rowCount")

    def __len__(self) -> int:
        return int(self._java.rowCount())

    def __iter__(self) -> Iterator[Row]:
        names = self.column_names()
        columns = [from_java(column.asList()) for column in self._java.columns()]
        return (Row(dict(zip(names, values, strict=True))) for values in zip(*columns, strict=True))

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and bool(self._java.containsColumn(name))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, str):
            return _array(self._column(index))
        if isinstance(index, list) and index and all(isinstance(name, str) for name in index):
            columns = [self._column(name).copy() for name in index]
            return from_java(directly(java("tech.tablesaw.api.Table").create, self._java.name(), to_java(columns)))
        if isinstance(index, (int, np.integer)):
            return Row(from_java(java("dev.kmerlab.table.Rows").values(self._java.row(range(len(self))[index]))))
        rows = np.arange(len(self), dtype=np.int32)[index]
        return from_java(patiently(java("dev.kmerlab.table.Rows").pick, self._java, jpype.JInt[:](rows.copy())))

    def __setitem__(self, name: str, values: ArrayLike | Callable[[Row], Any]) -> None:
        column = _column(name, [values(row) for row in self] if callable(values) else values)
        directly(java("dev.kmerlab.workbench.script.Columns").put, self._java, column)

    def __delitem__(self, name: str) -> None:
        self._java.removeColumns(self._column(name))

    def _column(self, name: str) -> Any:
        try:
            return directly(java("dev.kmerlab.workbench.script.Columns").named, self._java, name)
        except UsageError as failure:
            raise KeyError(str(failure)) from None

    def _totals(self, method: str, *columns: str) -> Any:
        totals = getattr(java("dev.kmerlab.workbench.script.ColumnTotals"), method)
        return from_java(patiently(totals, self._java, *columns))

    def column(self, name: str) -> NDArray[Any]:
        """The same as t[name]."""
        return _array(self._column(name))

    def sum(self, column: str) -> int | float:
        """That of a column, without its missing values."""
        total: int | float = self._totals("sum", column)
        return total

    def count_by(self, column: str, *others: str) -> "Table":
        """The distinct values of some columns, and how many rows have each."""
        counts: Table = self._totals("countBy", column, *others)
        return counts

    def group_by(self, column: str, *others: str) -> dict[Any, "Table"]:
        """A table for each value of a column, or for each tuple of values of several."""
        return dict(self._totals("groupBy", column, *others))

    def head(self, rows: int = 5) -> "Table":
        first: Table = self[:rows]
        return first

    def tail(self, rows: int = 5) -> "Table":
        last: Table = self[max(0, len(self) - rows) :]
        return last

    def filter(self, test: Callable[[Row], object], /) -> "Table":
        kept: Table = self[np.array([bool(test(row)) for row in self], bool)]
        return kept

    def sort_by(self, *keys: str | Callable[[Row], Any], reverse: bool = False) -> "Table":
        """By columns or functions of a row. It is stable, and puts missing keys last."""
        order = list(range(len(self)))
        for key in reversed(keys):
            values = self[key].tolist() if isinstance(key, str) else [key(row) for row in self]
            missing = [value is None or value != value for value in values]
            present = sorted((row for row in order if not missing[row]), key=values.__getitem__, reverse=reverse)
            order = present + [row for row in order if missing[row]]
        ordered: Table = self[np.array(order, int)]
        return ordered

    def to_pandas(self) -> "pandas.DataFrame":
        """A copy. Whole numbers of which some are missing stay exact, as pandas' Int64."""
        import pandas

        def series(column: Any) -> Any:
            is_partial = column.type().name() == "LONG" and column.countMissing()
            return pandas.array(from_java(column.asList()), "Int64") if is_partial else _array(column)

        return pandas.DataFrame({column.name(): series(column) for column in self._java.columns()})


class HapmerTable(Table):
    """The hap-mers of each sequence."""

    def plot(self, *columns: str, **options: Any) -> Any:
        """With no options, each sequence by its two parents' k-mers; otherwise as any table."""
        if columns or options:
            return _declared.call("plot", self, *columns, **options)
        return from_java(patiently(self._java.plot))


def table(*sources: Any) -> Table:
    """A table from a DataFrame, from a mapping of names to columns, or from rows that are mappings.

    A DataFrame's index becomes the first columns if it has a name, or holds anything but whole numbers.
    """
    source = sources[0] if len(sources) == 1 else None
    if isinstance(source, Table):
        return source
    if source is not None and hasattr(source, "reset_index"):
        has_labels = any(source.index.names) or source.index.dtype.kind not in "iu"
        source = source.reset_index(drop=not has_labels)
    elif not (isinstance(source, Mapping) and source and all(map(_is_column, source.values()))):
        rows: Table = _declared.call("table", None, *sources)
        return rows
    made: Table = from_java(java("tech.tablesaw.api.Table").create("table"))
    for name, values in source.items():
        if str(name) in made:
            raise UsageError(f"two columns are named {name}; names must differ in more than case")
        made[str(name)] = values
    return made


def _is_column(values: object) -> bool:
    return isinstance(values, Iterable) and not isinstance(values, (str, bytes, Handle))


def _array(column: Any) -> NDArray[Any]:
    kind = column.type().name()
    if kind == "LONG" and not column.countMissing():
        return np.array(column.asLongArray())
    if isinstance(column, java("tech.tablesaw.api.NumericColumn")):
        numbers = np.array(column.asDoubleArray())
        return numbers if kind in ("DOUBLE", "FLOAT") or column.countMissing() else numbers.astype(np.int64)
    return np.array(from_java(column.asList()), bool if kind == "BOOLEAN" and not column.countMissing() else object)


def _column(name: str, values: Any) -> Any:
    if not _is_column(values):
        raise TypeError("expected a value for each row, or a function of a row")
    if hasattr(values, "notna") and hasattr(values, "where") and values.isna().any() and values.dtype != np.float64:
        values = values.astype(object).where(values.notna(), None)
    array = np.asarray(values) if hasattr(values, "dtype") else np.array(list(values), object)
    if array.ndim != 1:
        raise UsageError(f"the column {name} must have one dimension, and not the shape {array.shape}")
    if array.dtype.kind == "u" and array.size and array.max() > np.iinfo(np.int64).max:
        raise UsageError(f"the column {name} has numbers above 2^63; for k-mers, give the strings of decode")
    if array.dtype.kind in "iu":
        return java("tech.tablesaw.api.LongColumn").create(name, jpype.JLong[:](array.astype(np.int64)))
    if array.dtype.kind == "f":
        return java("tech.tablesaw.api.DoubleColumn").create(name, jpype.JDouble[:](array.astype(np.float64)))
    plain = [as_cell(cell) for cell in (array.astype(str) if array.dtype.kind in "mM" else array)]
    return directly(java("dev.kmerlab.workbench.script.Columns").of, name, to_java(plain))
