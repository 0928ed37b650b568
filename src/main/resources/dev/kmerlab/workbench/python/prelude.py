"""Gives the handles Python's idiom, and runs a user's code for PythonSession."""
import __builtin__
import _ast
import sys
from array import array

from dev.kmerlab import (Cohort, Hapmers, Histogram, Kmer, KmerCollection, KmerCount, KmerSet, Kmerlab, MappedList, Plot,
                         Sequence, Sequences, Unitigs)
from dev.kmerlab.dna import Slices
from dev.kmerlab.value import ColourSetRow, KmerlabException
from dev.kmerlab.workbench.code import Language
from dev.kmerlab.workbench.help import Bridge, Catalogue, Help, HelpFunctions
from dev.kmerlab.workbench.python import JythonCallback
from dev.kmerlab.workbench.script import Arguments
from java.lang import Object
from java.util import ArrayList, LinkedHashMap
from org.python.core import PyReflectedFunction

main = type(__builtin__)('__main__')
future_flags = 0


def to_java(value):
    """Byte strings are taken as UTF-8, and Python's containers become Java's."""
    if isinstance(value, str):
        return value.decode('utf-8', 'replace')
    if isinstance(value, dict):
        entries = LinkedHashMap()
        for key in value:
            entries.put(to_java(key), to_java(value[key]))
        return entries
    if isinstance(value, (list, tuple, set, frozenset, xrange, type(x for x in ()))):
        return ArrayList([to_java(item) for item in value])
    return value


def takes_two(function):
    code = getattr(function, 'func_code', None)
    return bool(code) and code.co_argcount - len(function.func_defaults or ()) - hasattr(function, 'im_self') == 2


def packed(operation, arguments, options):
    if arguments and callable(arguments[-1]) and operation.takesFunction():
        arguments = arguments[:-1] + (JythonCallback(arguments[-1], takes_two(arguments[-1]), to_java),)
    return ArrayList([to_java(item) for item in (options,) + arguments]).toArray()


def function(java):
    operation = Bridge.operationOf(java)

    def call(*arguments, **options):
        return Arguments.call(operation, None, packed(operation, arguments, options))
    call.__name__ = str(java.getName())
    return call


def method(java):
    operation = Bridge.operationOf(java)

    def call(self, *arguments, **options):
        return Arguments.call(operation, self, packed(operation, arguments, options))
    call.__name__ = str(java.getName())
    return call


def with_text(java):
    return lambda self, *texts: java(self, *map(to_java, texts))


def item(self, index):
    if isinstance(index, slice):
        return [self.get(i) for i in xrange(*index.indices(self.size()))]
    if not -self.size() <= index < self.size():
        raise IndexError(index)
    return self.get(index % self.size())


def is_java_name(subject):
    """Whether it is a class of Java's, or a method that was taken from one."""
    owner = getattr(subject, 'im_class', subject)
    return isinstance(subject, PyReflectedFunction) or isinstance(owner, type) and issubclass(owner, Object)


def help(subject=None):
    pages = Help(Language.PYTHON)
    name = getattr(subject, '__name__', None)
    receiver = getattr(subject, 'im_self', None)
    if isinstance(receiver, Object):
        print pages.onMethod(receiver, name)
    elif name in kmerlab.__all__ or is_java_name(subject):
        print pages.on(name)
    elif callable(subject) and name:
        print getattr(subject, '__doc__', None) or name + ' has no help'
    else:
        print pages.on(to_java(subject))


def is_subset(first, second):
    if not isinstance(first, KmerSet) or not isinstance(second, KmerSet):
        raise TypeError('a collection can be compared only with another')
    return first.subtract(second).size() == 0


def has_letters(self, other):
    return isinstance(other, (basestring, Kmer)) and self.toString() == unicode(other)


def extend(kind, **members):
    """What an earlier session of this process added stays alive, since Jython's cache for subclasses holds it weakly."""
    kind._added = kind.__dict__.get('_added', []) + members.values()
    for name, member in members.items():
        setattr(kind, name, member)


def counts(self, kmers):
    return java_counts(self, kmers if isinstance(kmers, array) else to_java(kmers))


def dump(self, *arguments, **options):
    return java_dump(self, *arguments) if len(arguments) > 1 else script_dump(self, *arguments, **options)


def has_part(self, part):
    return isinstance(part, (basestring, Kmer, Sequence)) and unicode(part) in self.toString()


def letters_at(self, index):
    """A plain slice keeps its place, which a profile of it then shows."""
    return cut(self.subSequence, self.length(), index) if is_plain_slice(index) else self.toString()[index]


def is_plain_slice(index):
    return isinstance(index, slice) and index.step in (None, 1)


def cut(between, length, index):
    start, stop, _ = index.indices(length)
    part = between(start, max(start, stop))
    return Slice(part) if len(part) > Slices.LONGEST_KMER else part


class Slice(unicode):
    """Letters of a record, whose own slices keep their place too."""

    def __getitem__(self, index):
        if is_plain_slice(index):
            return cut(lambda start, stop: Slices.cutAgain(self, start, stop), len(self), index)
        return unicode.__getitem__(self, index)

    def __getslice__(self, start, stop):
        return self[max(start, 0):max(stop, 0):1]

    def __reduce_ex__(self, protocol):
        return unicode, (u''.join(self),)


def or_by_test(choose, kept):
    """Lets a cohort's select or without take a function of a row."""
    def call(self, *arguments, **options):
        if len(arguments) == 1 and not options and callable(arguments[0]):
            names = [name for name, row in zip(self.names(), self.samples()) if bool(arguments[0](row)) == kept]
            if not names:
                raise ValueError('no sample passes the test' if kept else 'no sample would be left')
            return self.select(names)
        return choose(self, *arguments, **options)
    call.__name__ = choose.__name__
    return call


def cohort_where(self, *arguments):
    return (java_where if len(arguments) > 1 else script_where)(self, *arguments)


def record_at(self, id):
    if not isinstance(id, basestring):
        raise TypeError('records are found by id; for their places, make a list of them')
    return self.get(to_java(id))


def of_java(kind, name):
    """A method as Java has it, though an earlier session of this process has replaced it."""
    if not hasattr(kind, '_java_' + name):
        setattr(kind, '_java_' + name, kind.__dict__[name])
    return kind.__dict__['_java_' + name]


java_dump, java_where = of_java(KmerSet, 'dump'), of_java(Cohort, 'where')
for java in Catalogue.methods():
    extend(java.getParameterTypes()[0], **{str(java.getName()): method(java)})
java_counts, script_dump, script_where = KmerSet.counts, KmerSet.dump, Cohort.where
extend(KmerSet,
       __len__=lambda self: int(self.size()),
       __nonzero__=lambda self: self.size() > 0,
       __contains__=lambda self, kmer: self.contains(kmer),
       __getitem__=lambda self, kmer: self.counts(kmer) if isinstance(kmer, list) else self.count(kmer),
       __and__=lambda self, other: self.intersect(other),
       __or__=lambda self, other: self.union(other),
       __sub__=lambda self, other: self.subtract(other),
       __xor__=lambda self, other: self.symmetricDifference(other),
       __le__=is_subset,
       __ge__=lambda self, other: is_subset(other, self),
       __lt__=lambda self, other: is_subset(self, other) and self.size() < other.size(),
       __gt__=lambda self, other: is_subset(other, self) and self.size() > other.size(),
       counts=counts, dump=dump)
extend(Sequences, __getitem__=record_at)
extend(ColourSetRow, __iter__=lambda self: iter((self.holders(), self.kmers())))
for kind in KmerCollection, Cohort, Hapmers, Unitigs:
    extend(kind, __enter__=lambda self: self, __exit__=lambda self, *failure: self.close())
extend(Cohort,
       __len__=lambda self: self.size(),
       __iter__=lambda self: iter(self.names()),
       __contains__=lambda self, name: self.names().contains(to_java(name)),
       __getitem__=lambda self, name: self.sample(name),
       sample=with_text(Cohort.sample), where=cohort_where,
       select=or_by_test(Cohort.select, True), without=or_by_test(Cohort.without, False))
extend(KmerCount, __iter__=lambda self: iter((self.kmer(), self.count())))
extend(MappedList, __len__=lambda self: int(self.size()), __getitem__=item)
extend(Plot, title=with_text(Plot.title), xLabel=with_text(Plot.xLabel), yLabel=with_text(Plot.yLabel))
extend(Histogram, __getitem__=lambda self, count: self.kmers(count))
extend(Kmer, __len__=lambda self: self.length(), __getitem__=lambda self, index: self.toString()[index])
extend(Kmer, __contains__=has_part, __eq__=has_letters, __ne__=lambda self, other: not has_letters(self, other),
       __hash__=lambda self: hash(self.toString()))
extend(Sequence, __len__=lambda self: self.length(), __getitem__=letters_at, __contains__=has_part,
       kmers=lambda self, k: list(Kmerlab.kmers(self, k)))
string_methods = dict(reverseComplement=lambda self: Kmerlab.reverseComplement(self), gc=lambda self: Kmerlab.gc(self),
                      kmers=lambda self, k: list(Kmerlab.kmers(self, k)),
                      canonical=lambda self: Kmer.of(self).canonical().toString(),
                      minimizer=lambda self, *m: Kmer.of(self).minimizer(*m),
                      entropy=lambda self: Kmer.of(self).entropy(), word=lambda self: Kmer.of(self).word())

kmerlab = sys.modules['kmerlab'] = type(__builtin__)('kmerlab')
kmerlab.__dict__.update((str(java.getName()), function(java)) for java in Catalogue.functions())
kmerlab.__dict__.update(help=help, display=HelpFunctions.display, exit=sys.exit, quit=sys.exit, Kmerlab=Kmerlab,
                        KmerlabException=KmerlabException)
kmerlab.__all__ = [name for name in kmerlab.__dict__ if not name.startswith('_')]
main.__dict__.update((name, getattr(kmerlab, name)) for name in kmerlab.__all__)
given = dict(main.__dict__)
sys.modules['__main__'] = main


def evaluate(text, file):
    """Runs the statements, and returns the value of a last expression."""
    global future_flags
    lines = text.split('\n')
    if lines[0].lstrip()[:1] in ('', '#'):  # otherwise the second line may be inside a string
        lines[:2] = ['' if line.startswith('#') else line for line in lines[:2]]  # any coding is undone already
    tree = compile('\n'.join(lines) + '\n', file, 'exec', future_flags | _ast.PyCF_ONLY_AST, True)
    for statement in tree.body:
        if isinstance(statement, _ast.ImportFrom) and statement.module == '__future__':
            import __future__
            for alias in statement.names:
                future_flags |= getattr(__future__, alias.name).compiler_flag
    body = list(tree.body)
    last = body.pop() if body and isinstance(body[-1], _ast.Expr) else None
    exec compile(_ast.Module(body), file, 'exec', future_flags, True) in main.__dict__
    if last is not None:
        value = eval(compile(_ast.Expression(last.value), file, 'eval', future_flags, True), main.__dict__)
        if value is not None and not text.rstrip().endswith(';'):
            main._ = value
            return to_java(value) if isinstance(value, str) else value


def flush():
    sys.stdout.flush()
    sys.stderr.flush()


def set_arguments(script, arguments):
    import os
    sys.argv = [word.encode('utf-8') for word in [script] + arguments]
    sys.path.insert(0, os.path.dirname(script))
    main.args = sys.argv[1:]
    main.__file__ = script


def variables():
    return [(name, value) for name, value in main.__dict__.items()
            if not name.startswith('__') and given.get(name, given) is not value]


def members(value):
    return [name for name in dir(value) if not name.startswith('_')]


def describe(error):
    try:
        return unicode(error)
    except UnicodeError:
        return to_java(str(error))


def exit_status(request):
    if request.code is None or isinstance(request.code, (int, long)):
        return int(request.code or 0)
    print >> sys.stderr, request.code
    return 1
