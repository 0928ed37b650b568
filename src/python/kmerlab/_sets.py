"""Sets of k-mers, with Python's operators and NumPy's arrays."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, overload

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _declared
from ._calls import directly, patiently
from ._errors import UsageError
from ._handles import Handle, Repeatable, from_java, items_of, to_java
from ._jvm import java
from ._sequences import Kmer
from ._words import Counts, Words, as_words, decode, shape, whole

_LOOKED_UP_AT_ONCE = 1 << 20


def _memory(array: NDArray[Any]) -> Any:
    return java("dev.kmerlab.workbench.cpython.NumpyMemory").at(array.ctypes.data, array.nbytes)


def _is_numbers(values: Any) -> bool:
    if isinstance(values, (list, tuple)):
        return bool(values) and not isinstance(values[0], (str, bytes, Kmer))
    return getattr(getattr(values, "dtype", None), "kind", "O") in "iuf"


class Batch(Handle, wraps="dev.kmerlab.KmerBatch"):
    """Some of a set's k-mers. It unpacks as words and counts."""

    _is_quick = True

    def words(self) -> Words:
        """A uint64 for each k-mer, and beyond k = 32 two columns of them."""
        return np.array(self._java.words()).view(np.uint64).reshape(shape(len(self), self._java.k()))

    def __len__(self) -> int:
        return int(self._java.size())

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter((self.words(), self.counts()))


class KmerSet(Handle):
    """K-mers with counts. & | - and ^ combine sets lazily, and iteration gives each k-mer with its count."""

    def __len__(self) -> int:
        return int(patiently(self._java.size))

    def __contains__(self, kmer: str | Kmer) -> bool:
        return self[kmer] > 0

    @overload
    def __getitem__(self, kmer: str | Kmer) -> int: ...  # type: ignore[overload-overlap]
    @overload
    def __getitem__(self, kmer: Iterable[str] | ArrayLike) -> Counts: ...
    def __getitem__(self, kmer: Any) -> int | Counts:
        if isinstance(kmer, (str, Kmer)):
            return int(directly(self._java.count, str(kmer)))
        return self.counts(kmer)

    def __iter__(self) -> Iterator[tuple[str, int]]:
        for batch in self.batches():
            yield from zip(decode(batch.words(), batch.k()), batch.counts().tolist(), strict=True)

    def __and__(self, other: "KmerSet") -> "KmerExpression":
        return self._combined("intersect", other)

    def __or__(self, other: "KmerSet") -> "KmerExpression":
        return self._combined("union", other)

    def __sub__(self, other: "KmerSet") -> "KmerExpression":
        return self._combined("subtract", other)

    def __xor__(self, other: "KmerSet") -> "KmerExpression":
        return self._combined("symmetricDifference", other)

    def __eq__(self, other: object) -> bool:
        """Whether they have the same k-mers, whatever their counts."""
        if not isinstance(other, KmerSet):
            return NotImplemented
        return bool(self.k() == other.k() and len(self) == len(other) and self <= other)

    def __le__(self, other: "KmerSet") -> bool:
        return not self - other

    def __lt__(self, other: "KmerSet") -> bool:
        return self <= other and len(self) < len(other)

    def _combined(self, method: str, other: object) -> "KmerExpression":
        if not isinstance(other, KmerSet):
            raise TypeError(f"a set of k-mers combines only with another, and not with a {type(other).__name__}")
        combined: KmerExpression = from_java(directly(getattr(self._java, method), other._java))
        return combined

    def counts(self, kmers: Iterable[str] | ArrayLike) -> Counts:
        """The count of each of many k-mers, or 0. They are strings, or words as to_numpy and encode give them."""
        if not isinstance(kmers, Iterable):
            raise TypeError("expected a k-mer as a string, or several as strings or as an array of words")
        if not _is_numbers(kmers):
            return np.array(patiently(self._java.counts, to_java([kmers] if isinstance(kmers, str) else kmers)))
        words = as_words(kmers, self._java.k()).view(np.int64)  # type: ignore[arg-type]
        counts = np.empty(len(words), np.int64)
        for start in range(0, len(words), _LOOKED_UP_AT_ONCE):
            part = slice(start, start + _LOOKED_UP_AT_ONCE)
            counts[part] = memoryview(patiently(self._java.counts, jpype.JLong[:](words[part].ravel())))
        return counts

    def batches(self) -> Iterable[Batch]:
        """The k-mers in storage order, some tens of thousands at a time: for words, counts in a.batches()."""
        return Repeatable(lambda: items_of(self._java.batches(), patiently))

    def to_numpy(self) -> tuple[Words, Counts]:
        """All its words and counts in storage order, which take 16 bytes a k-mer, and beyond k = 32 take 24."""
        arrays = patiently(self._java.arrays)
        words, counts = np.empty(shape(arrays.size(), self._java.k()), np.uint64), np.empty(arrays.size(), np.int64)
        patiently(lambda: arrays.fill(_memory(words), _memory(counts)))
        return words, counts


class KmerCollection(KmerSet):
    """A set that is stored in a folder. A with block closes it, which deletes a temporary one."""

    def __enter__(self) -> "KmerCollection":
        return self

    def __exit__(self, *_: object) -> None:
        directly(self._java.close)


class KmerExpression(KmerSet):
    """A set that is computed whenever it is read. It holds nothing open, so a with block does nothing at its end."""

    def __enter__(self) -> "KmerExpression":
        return self

    def __exit__(self, *_: object) -> None:
        pass


class MappedList(Handle):
    """A list that is read from a collection's files on demand."""

    def __getitem__(self, index: int | slice) -> Any:
        places = range(self.size())[index]
        return self.get(places) if isinstance(places, int) else [self.get(place) for place in places]


class Histogram(Handle):
    """How many k-mers have each count: histogram[2] is the number that were seen twice."""

    def __getitem__(self, count: int) -> int:
        return int(self.kmers(count))

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return iter(self.rows().items())


def from_kmers(kmers: Any, /, counts: ArrayLike | None = None, **options: Any) -> KmerCollection:
    """A collection from strings, from words and their k, or from a mapping, table or DataFrame of kmer and count.

    It takes the options of build. Counts of one k-mer add up, and one whose count is 0 is left out. Arrays are read
    where they lie, so nothing may change them meanwhile.
    """
    if isinstance(kmers, Mapping) and counts is None:
        kmers, counts = list(kmers), list(kmers.values())
    numbers = None if counts is None else whole(counts, "counts")
    if numbers is not None and numbers.ndim != 1:
        raise UsageError(f"counts must have one dimension, and not the shape {numbers.shape}")
    words = None
    if _is_numbers(kmers):
        if options.get("k") is None:
            raise UsageError("words do not tell their k, so give it")
        words = as_words(kmers, options["k"])
    given = kmers if words is None else _memory(words)
    built: KmerCollection = _declared.call(
        "from_kmers", None, given, counts=None if numbers is None else _memory(numbers), **options
    )
    return built
