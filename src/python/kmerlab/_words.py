"""K-mers as NumPy's numbers: two bits a base with the first at the top, and beyond k = 32 in two columns."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import UsageError

Words = NDArray[np.uint64]
Counts = NDArray[np.int64]

_MAX_K = 63
_NOT_A_BASE = 4
_CODES = np.full(256, _NOT_A_BASE, np.uint8)
_CODES[list(b"ACGTUacgtu")] = [0, 1, 2, 3, 3] * 2
_SHIFTS = np.array([6, 4, 2, 0], np.uint8)

# For each byte of a word, its four letters.
_LETTERS = np.frombuffer(b"ACGT", np.uint8)[np.arange(256)[:, None] >> _SHIFTS & 3]


def shape(kmers: int, k: int) -> tuple[int, ...]:
    return (kmers,) if k <= 32 else (kmers, 2)


def whole(values: ArrayLike, what: str) -> NDArray[Any]:
    """Refuses fractions, which cannot hold a word, and copies only if the numbers are not 64 bits side by side."""
    array = np.asarray(values)
    if array.dtype.kind == "f" and isinstance(values, (list, tuple)):
        # NumPy makes fractions of whole numbers that lie on both sides of 2^63.
        exact = np.array(values, object)
        array = exact.astype(np.uint64) if all(isinstance(one, (int, np.integer)) for one in exact.flat) else array
    if array.dtype.kind not in "iu" and array.size:
        raise UsageError(f"{what} must be whole numbers, and not {array.dtype}")
    return np.ascontiguousarray(array, np.uint64 if array.dtype.kind == "u" else np.int64)


def as_words(words: ArrayLike, k: int) -> Words:
    if not 1 <= k <= _MAX_K:
        raise UsageError(f"k must be from 1 to {_MAX_K}, not {k}")
    array = whole(words, "words").view(np.uint64)
    if array.size and array.shape != shape(len(array), k):
        raise UsageError(f"words for k = {k} must have the shape {shape(len(array), k)}, and not {array.shape}")
    return array.reshape(shape(len(array), k))


def encode(kmers: Iterable[str]) -> Words:
    """The words of k-mers of one length, each on the strand that is given."""
    texts = [kmers] if isinstance(kmers, str) else [str(kmer) for kmer in kmers]
    k = len(texts[0]) if texts else 1
    if not 1 <= k <= _MAX_K:
        raise UsageError(f"k must be from 1 to {_MAX_K}, not {k}")
    for index in np.flatnonzero(np.fromiter(map(len, texts), int, len(texts)) != k)[:1]:
        raise UsageError(f"at index {index}, '{texts[index]}' has {len(texts[index])} bases, but the first has {k}")
    codes = np.zeros((len(texts), 32 if k <= 32 else 64), np.uint8)
    codes[:, :k] = _CODES[np.frombuffer("".join(texts).encode("ascii", "replace"), np.uint8)].reshape(-1, k)
    for index in np.flatnonzero((codes == _NOT_A_BASE).any(axis=1))[:1]:
        raise UsageError(f"at index {index}, '{texts[index]}' has a letter that is not A, C, G, T or U")
    packed = codes[:, 0::4] << 6 | codes[:, 1::4] << 4 | codes[:, 2::4] << 2 | codes[:, 3::4]
    return packed.view(">u8").astype(np.uint64).reshape(shape(len(texts), k))


def decode(words: ArrayLike, k: int) -> list[str]:
    """The letters of k-mers that are given as words."""
    array = as_words(words, k)
    letters = _LETTERS[array.astype(">u8").view(np.uint8)].reshape(len(array), 32 * array.ndim)
    for index in np.flatnonzero((letters[:, k:] != ord("A")).any(axis=1))[:1]:
        raise UsageError(f"the word at index {index} is not a left-aligned {k}-mer")
    text = letters[:, :k].tobytes().decode()
    return [text[start : start + k] for start in range(0, len(text), k)]
