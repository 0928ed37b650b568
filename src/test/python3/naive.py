"""Plain Python on strings, to judge the package by."""

import collections
import gzip
import os
import pathlib
import random

TESTDATA = pathlib.Path(os.environ["TESTDATA"])
CHECKOUT = TESTDATA.parent


def canonical(kmer):
    return min(kmer, kmer.translate(str.maketrans("ACGT", "TGCA"))[::-1])


def count(sequences, k):
    windows = (sequence[i : i + k] for sequence in sequences for i in range(len(sequence) - k + 1))
    return collections.Counter(canonical(kmer) for kmer in windows if "N" not in kmer)


def bases(seed, length):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def word(letters):
    return int(letters.translate(str.maketrans("ACGT", "0123")).ljust(32, "0"), 4)


def lines(name):
    return gzip.decompress((TESTDATA / name).read_bytes()).decode().splitlines()
