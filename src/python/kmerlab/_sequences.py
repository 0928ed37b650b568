"""K-mers and records, which work much as strings do."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from ._calls import directly, patiently
from ._errors import UsageError
from ._handles import Handle, from_java, to_java
from ._jvm import java


class _Letters(Handle, wraps="java.lang.CharSequence"):
    _is_quick = True

    def __str__(self) -> str:
        return str(self._java.toString())

    def __len__(self) -> int:
        return int(self._java.length())

    def __iter__(self) -> Iterator[str]:
        return iter(str(self))

    def __contains__(self, part: object) -> bool:
        return str(part) in str(self)

    def __getitem__(self, index: int | slice) -> str:
        places = range(len(self))[index]
        places = places if isinstance(places, range) else range(places, places + 1)
        if places.step != 1 or not places:
            return str(self)[index]
        return str(self._java.subSequence(places.start, places.stop))


class Kmer(_Letters):
    """One k-mer on one strand. It equals the string of its letters."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (str, Kmer)) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))


class Sequence(_Letters):
    """A record of a file. str gives its letters."""


class Sequences(Handle):
    """The records of a file, which each iteration reads again."""

    def __getitem__(self, id: str) -> Sequence:
        if not isinstance(id, str):
            raise TypeError("records are found by id; for their places, make a list of them")
        try:
            record: Sequence = from_java(patiently(self._java.get, id))
        except UsageError as failure:
            raise KeyError(str(failure)) from None
        return record

    def __contains__(self, id: object) -> bool:
        return any(record.id() == id for record in iter(self))


def _text(sequence: object) -> str:
    if not isinstance(sequence, (str, _Letters)):
        raise TypeError(f"expected one sequence as a string, and not a {type(sequence).__name__}")
    return str(sequence)


def reverse_complement(sequence: str | Sequence, /) -> str:
    """Of any length and with IUPAC codes, in upper case and with T for U."""
    return str(directly(java("dev.kmerlab.Kmerlab").reverseComplement, _text(sequence)))


def gc(sequence: str | Sequence, /) -> float:
    """The share of G and C, leaving out N and the like; NaN if nothing is left."""
    return float(directly(java("dev.kmerlab.Kmerlab").gc, _text(sequence)))


def kmers(sequence: str | Sequence, /, k: int) -> list[str]:
    """In order and on its own strand, leaving out those with an N or the like."""
    return list(from_java(directly(java("dev.kmerlab.Kmerlab").kmers, _text(sequence), k)))


def save_sequences(records: Iterable[Sequence], file: str | os.PathLike[str], /, *, overwrite: bool = False) -> Path:
    """Writes a list of records as FASTA or FASTQ, as the name says."""
    listed = list(records)
    if not all(isinstance(record, Sequence) for record in listed):
        raise TypeError("save_sequences() takes records, as sequences() gives them")
    saved: Path = from_java(java("dev.kmerlab.Sequences").of(to_java(listed))).save(file, overwrite=overwrite)
    return saved
