"""Gives tables, their rows and their columns Python's idiom. It runs after prelude.py, among the same names."""
from java.lang import Class


def unstarted(name):
    """An import would start Tablesaw, which takes a while."""
    return Class.forName(name, False, Class.getClassLoader(Kmerlab))


Table, Row = unstarted('tech.tablesaw.api.Table'), unstarted('tech.tablesaw.api.Row')
Column = unstarted('tech.tablesaw.columns.AbstractColumn')
Rows, Columns = unstarted('dev.kmerlab.table.Rows'), unstarted('dev.kmerlab.workbench.script.Columns')
ColumnTotals = unstarted('dev.kmerlab.workbench.script.ColumnTotals')
Arithmetic = unstarted('dev.kmerlab.workbench.script.Arithmetic')
Display = unstarted('dev.kmerlab.workbench.display.Display')


def known(name, names, error=KeyError):
    name = to_java(name)
    if name.lower() not in [column.lower() for column in names]:
        raise error(Columns.unknown(name, names).encode('utf-8'))
    return name


class UnknownColumn(KeyError):
    """A KeyError would show its message in quotes."""
    __str__ = Exception.__str__


def position(index, size):
    if not isinstance(index, (int, long)) or isinstance(index, bool):
        raise TypeError('expected a name, a number or a slice, but got %s' % type(index).__name__)
    if not -size <= index < size:
        raise IndexError('index %d is out of range for %d items' % (index, size))
    return index % size


def pick(table, rows):
    return Rows.pick(table, array('i', rows))


def table_item(self, index):
    if isinstance(index, basestring):
        return self.column(known(index, self.columnNames(), UnknownColumn))
    if isinstance(index, slice):
        return pick(self, xrange(*index.indices(self.rowCount())))
    if not isinstance(index, list):
        return self.row(position(index, self.rowCount()))
    if len(index) > 0 and all(isinstance(name, basestring) for name in index):
        return self.selectColumns([known(name, self.columnNames(), UnknownColumn) for name in index])
    if len(index) > 0 and all(isinstance(kept, bool) for kept in index):
        if len(index) != self.rowCount():
            raise IndexError('the table has %d rows, but got %d flags' % (self.rowCount(), len(index)))
        return pick(self, [i for i, kept in enumerate(index) if kept])
    return pick(self, [position(i, self.rowCount()) for i in index])


def put_column(self, name, values):
    if isinstance(values, basestring):
        raise TypeError('expected a value for each row, or a function of a row')
    values = map(values, self) if callable(values) else values
    Columns.put(self, to_java(name), ArrayList([to_java(value) for value in values]))


def sort_by(self, *keys, **options):
    """Stable, and with missing keys last."""
    reverse = options.pop('reverse', False)
    keys += (options.pop('key'),) if 'key' in options else ()
    if options or not keys:
        raise TypeError('sortBy takes names of columns or functions of a row, and the option reverse')
    order = range(self.rowCount())
    for key in reversed(keys):
        values = list(self[key]) if isinstance(key, basestring) else map(key, self)
        missing = [value is None or value != value for value in values]
        order = (sorted((i for i in order if not missing[i]), key=values.__getitem__, reverse=reverse)
                 + [i for i in order if missing[i]])
    return pick(self, order)


def has(self, item):
    return self.containsColumn(to_java(item)) if isinstance(item, basestring) else any(row == item for row in self)


def row_item(self, index):
    if isinstance(index, basestring):
        return Columns.value(self, known(index, self.columnNames(), UnknownColumn))
    return tuple(self)[index]


def row_attribute(self, name):
    return Columns.value(self, known(name, Row.columnNames(self), AttributeError))


def long_or_none(self, column, java=Row.getLong):
    """Tablesaw's own gives the least of all longs for a missing value."""
    value = java(self, column)
    return None if value == -2 ** 63 else value


class ColumnFirst(object):
    """A method of rows, such as type, that gives way to a column of its name."""

    def __init__(self, name):
        self.name, self.method = name, getattr(Row, name)

    def __get__(self, row, kind):
        if row is None:
            return self.method
        if row.columnNames().contains(self.name):
            return Columns.value(row, self.name)
        return lambda *arguments: self.method(row, *arguments)


def column_item(self, index):
    if isinstance(index, slice):
        return [self.get(i) for i in xrange(*index.indices(self.size()))]
    return self.get(position(index, self.size()))


class Flags(list):
    """What comparing a column gives: a flag for each row, by which a table can be subscripted."""

    def __and__(self, other):
        return Flags(a and b for a, b in zip(self, other))

    def __or__(self, other):
        return Flags(a or b for a, b in zip(self, other))

    def __invert__(self):
        return Flags(not flag for flag in self)

    def __nonzero__(self):
        raise TypeError('there is a flag for each row: join them with & and |, or use any or all')


def comparing(test):
    """Left to Python 2, any column would be greater than any number. A missing value passes no test."""
    def compare(self, other):
        others = other[:] if isinstance(other, Column) else [to_java(other)] * self.size()
        if len(others) != self.size():
            raise ValueError('the columns have %d and %d values' % (self.size(), len(others)))
        pairs = [None if a is None or b is None else (a, b) for a, b in zip(self[:], others)]
        if any(pair and isinstance(pair[0], basestring) != isinstance(pair[1], basestring) for pair in pairs):
            raise TypeError('text and numbers cannot be compared')
        return Flags(pair is not None and test(*pair) for pair in pairs)
    return compare


def matching(test, of_objects):
    """Only a number or text is compared with each value; to anything else a column is one object."""
    each = comparing(test)
    return lambda self, other: (each if isinstance(other, (basestring, int, long, float)) else of_objects)(self, other)


def computing(name, is_reflected=False):
    def compute(self, other):
        return Arithmetic.valueOf(name).of(*((other, self) if is_reflected else (self, other)))
    return compute


def group_by(self, *columns):
    from collections import OrderedDict
    groups = ColumnTotals.groupBy(self, map(to_java, columns)).entrySet()
    return OrderedDict((tuple(group.key) if len(columns) > 1 else group.key, group.value) for group in groups)


def same_row(self, other):
    return isinstance(other, Row) and Rows.values(self).equals(Rows.values(other))


java_count_by = Table.countBy


def count_by(self, *columns):
    if columns and all(isinstance(name, basestring) for name in columns):
        return ColumnTotals.countBy(self, map(to_java, columns))
    return java_count_by(self, *columns)


class ColumnFirstMethod(object):
    """A method of a table, unless the table has a column of that name."""

    def __init__(self, name, call):
        self.name, self.call = name, call

    def __get__(self, table, kind):
        if table is not None and table.containsColumn(self.name):
            return table.column(self.name)
        return self.call.__get__(table, kind)


# Tablesaw's own iterator moves one row along, so that a list of its rows would be the last one many times.
extend(Table,
       __iter__=lambda self: (self.row(i) for i in xrange(self.rowCount())),
       __len__=lambda self: self.rowCount(),
       __nonzero__=lambda self: True,
       __getitem__=table_item,
       __setitem__=put_column,
       __delitem__=lambda self, name: self.removeColumns([table_item(self, unicode(to_java(name)))]),
       __getattr__=lambda self, name: self.column(known(name, self.columnNames(), AttributeError)),
       __contains__=has,
       __str__=lambda self: Display.printed(self).encode('utf-8'),
       __repr__=lambda self: str(self),
       __unicode__=lambda self: Display.printed(self),
       filter=lambda self, test: pick(self, [i for i, row in enumerate(self) if test(row)]),
       sortBy=sort_by,
       countBy=count_by,
       groupBy=ColumnFirstMethod('groupBy', group_by),
       sum=ColumnFirstMethod('sum', lambda self, name: ColumnTotals.sum(self, to_java(name))),
       head=lambda self, n=5: Rows.head(self, n),
       tail=lambda self, n=5: Rows.tail(self, n))
extend(Row,
       __iter__=lambda self: (Rows.value(self, i) for i in xrange(self.columnCount())),
       __len__=lambda self: self.columnCount(),
       __getitem__=row_item,
       __getattr__=row_attribute,
       __contains__=lambda self, name: self.columnNames().contains(to_java(name)),
       __eq__=same_row,
       __ne__=lambda self, other: not same_row(self, other),
       __hash__=lambda self: hash(tuple(self)),
       __str__=lambda self: Rows.text(self).encode('utf-8'),
       __repr__=lambda self: '{%s}' % ', '.join('%r: %r' % pair for pair in zip(self.columnNames(), self)),
       getLong=long_or_none,
       keys=lambda self: list(self.columnNames()),
       values=lambda self: list(self),
       items=lambda self: zip(self.columnNames(), self))
extend(Row, **dict((name, ColumnFirst(name)) for name in ('type', 'column', 'at', 'next', 'keys', 'values', 'items')))
extend(Column,
       __len__=lambda self: self.size(),
       __nonzero__=lambda self: True,
       __getitem__=column_item,
       __lt__=comparing(lambda a, b: a < b),
       __le__=comparing(lambda a, b: a <= b),
       __gt__=comparing(lambda a, b: a > b),
       __ge__=comparing(lambda a, b: a >= b),
       __eq__=matching(lambda a, b: a == b, lambda self, other: self.equals(other)),
       __ne__=matching(lambda a, b: a != b, lambda self, other: not self.equals(other)),
       __str__=lambda self: repr(list(self)),
       __repr__=lambda self: str(self))
for operator, name in dict(add='PLUS', sub='MINUS', mul='TIMES', div='OVER', truediv='OVER', pow='POWER').items():
    extend(Column, **{'__%s__' % operator: computing(name), '__r%s__' % operator: computing(name, True)})
extend(Column, __neg__=lambda self: 0 - self)
# Its own iterator gives the least of all longs for a missing value.
extend(unstarted('tech.tablesaw.api.LongColumn'), __iter__=lambda self: (self.get(i) for i in xrange(self.size())))
