"""Sets, arrays, cohorts and records."""

import inspect

import numpy as np
import pytest
from naive import TESTDATA, bases, canonical, count, lines, word

import kmerlab as kl

FIRST, SECOND = [bases(1, 3000), bases(1, 500)], [bases(1, 1000), bases(2, 1000)]


def test_sets_work_as_pythons_do():
    left, right = count(FIRST, 21), count(SECOND, 21)
    with kl.from_sequences(*FIRST, k=21) as a, kl.from_sequences(SECOND, k=21) as b:
        assert dict(iter(a)) == left
        assert [len(a & b), len(a | b), len(a - b), len(a ^ b)] == [
            len(left.keys() & right),
            len(left.keys() | right),
            len(left.keys() - right),
            len(left.keys() ^ right),
        ]
        assert a & b <= a < a | b and not a <= b and a >= a & b
        assert FIRST[1][:21] in a and "A" * 21 not in a and a[kl.kmer(FIRST[1][:21])] == 2
        assert len(a.where(count=(2, 5))) == len(a.where(count=range(2, 10**12))) == 480
        assert dict(iter(a.where(lambda kmer, n: kmer[0] == "C", min_count=2))) == {
            kmer: n for kmer, n in left.items() if kmer[0] == "C" and n > 1
        }
        assert {row.key: row.kmers for row in a.tally(lambda kmer, n: n)} == {1: 2500, 2: 480}
    assert not a.is_open()
    with pytest.raises(kl.UsageError, match="closed"):
        len(a)


@pytest.mark.parametrize("k", [5, 31, 32, 33, 63])
def test_arrays_go_out_and_come_back(k):
    expected = count(FIRST, k)
    a = kl.from_sequences(FIRST, k=k)
    words, counts = a.to_numpy()
    assert (words.dtype, counts.dtype, words.ndim) == (np.uint64, np.int64, 1 if k <= 32 else 2)
    letters = kl.decode(words, k=k)
    assert dict(zip(letters, counts, strict=True)) == expected
    assert words.tolist() == [word(x) if k <= 32 else [word(x[:32]), word(x[32:])] for x in letters]
    assert np.array_equal(kl.encode(letters), words)
    assert a.counts(words[::-3]).tolist() == a.counts(words.tolist())[::-3].tolist() == counts[::-3].tolist()
    assert a[letters].tolist() == counts.tolist()
    assert np.array_equal(np.concatenate([some for some, _ in a.batches()]), words)
    assert sum(a.map_batches(lambda batch: batch.counts().sum())) == expected.total()
    twice = kl.from_kmers(np.concatenate([words, words]), np.concatenate([counts, counts]).astype(np.int32), k=k)
    assert dict(iter(twice)) == expected + expected
    assert dict(iter(kl.from_kmers(letters))) == dict.fromkeys(expected, 1)
    assert kl.from_kmers(expected).histogram()[2] == list(expected.values()).count(2)
    assert dict(iter(kl.from_kmers(a.top(len(a)).to_pandas()))) == expected


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: kl.from_kmers(np.array([0, 3]), k=31), "index 1.*not a left-aligned 31-mer"),
        (lambda: kl.from_kmers(np.array([0, 4])), "do not tell their k"),
        (lambda: kl.from_kmers(np.array([0.0]), k=31), "whole numbers"),
        (lambda: kl.from_kmers(np.array([0, 4]), k=41), "shape"),
        (lambda: kl.from_kmers(["ACG", "ANG"]), "index 1, 'ANG'"),
        (lambda: kl.from_kmers(["ACG"], [-1]), "below 0"),
        (lambda: kl.from_kmers(["ACG"], [1, 2]), "1 k-mers, but 2 counts"),
        (lambda: kl.encode(["ACG", "AC"]), "index 1"),
        (lambda: kl.encode(["ACG", "AéG"]), "index 1"),
        (lambda: kl.decode([1], k=3), "left-aligned"),
    ],
)
def test_wrong_kmers_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_failures_and_warnings_are_pythons():
    with pytest.raises(TypeError, match=r"'minCount'\. Did you mean 'min_count'"):
        kl.build(TESTDATA / "dwv.fa.gz", minCount=2)
    with pytest.raises(kl.UsageError, match=r"^min_count: expected a whole number"):
        kl.build(TESTDATA / "dwv.fa.gz", min_count=1.5)
    with pytest.raises(kl.KmerlabError, match="nothing") as failure:
        kl.build("nothing.fa")
    assert failure.value.kind == "bad_input"
    with pytest.warns(kl.KmerlabWarning, match="the collection is empty") as heard:
        empty = kl.from_sequences("ACGT")
    assert heard[0].filename == __file__ and not empty
    with pytest.raises(ZeroDivisionError):
        len(kl.from_sequences(FIRST).where(lambda kmer, n: 1 / 0))
    with pytest.raises(TypeError, match="top"):
        empty.top("ten")
    with pytest.raises(AttributeError, match="Did you mean 'joint_histogram'"):
        empty.jointHistogram(empty)


def test_declarations_give_signatures_and_docstrings():
    assert inspect.signature(kl.build).parameters["max_count"].annotation == int | None
    assert "max_count: drop the k-mers seen more times" in kl.build.__doc__
    assert "mismatches" in inspect.signature(kl.KmerSet.near).parameters
    assert {"build", "load_or_build", "from_kmers"} <= set(dir(kl))


def test_a_cohort_asks_once_for_each_colour_set():
    samples = {"a": FIRST, "b": SECOND}
    left, right = count(FIRST, 31), count(SECOND, 31)
    cohort = kl.cohort([kl.from_sequences(own).named(name) for name, own in samples.items()], mode="count")
    asked = []
    chosen = cohort.where(lambda holders, counts: asked.append((holders, counts.tolist())) or counts.sum() == 3)
    assert sorted(asked) == [(["a"], [1]), (["a", "b"], [1, 1]), (["a", "b"], [2, 1]), (["b"], [1])]
    assert {kmer for kmer, _ in chosen} == {kmer for kmer in left if left[kmer] + right[kmer] == 3}
    assert len(cohort.where(lambda holders: "b" not in holders)) == len(left.keys() - right)
    assert sum(kmers for holders, kmers in cohort.colour_sets() if len(holders) == 2) == len(left.keys() & right)
    assert list(cohort.select(lambda row: row.kmers > 2500)) == ["a"] and len(cohort["b"]) == len(right)


def test_records_are_found_filtered_and_saved(tmp_path):
    text = lines("bee_1.fq.gz")
    reads = kl.sequences(TESTDATA / "bee_1.fq.gz")
    second = reads[text[4][1:].split()[0]]
    assert (str(second), second[3:40], second[-1], len(second)) == (text[5], text[5][3:40], text[5][-1], len(text[5]))
    assert second.qualities().tolist() == [ord(letter) - 33 for letter in text[7]]
    saved = kl.save_sequences([second], tmp_path / "one.fq")
    assert saved.read_text().splitlines() == [text[4], text[5], "+", text[7]]
    kept = reads.filter(lambda read: read[:2] == "AC").save(tmp_path / "some.fa")
    assert kept.read_text().splitlines()[1::2] == [read for read in text[1::4] if read[:2] == "AC"]
    assert kl.kmer("TTG").canonical() == canonical("TTG")


def test_rows_with_the_same_values_are_equal():
    a = kl.from_sequences(FIRST)
    first, again = next(iter(a.stream())), next(iter(a.stream()))
    assert first == again and len({first, again}) == 1


def test_a_function_s_results_come_back_untouched():
    a = kl.from_sequences("ACGTTGCATGCAAGGCTTAGC", k=15)
    mark = object()
    assert set(a.map_batches(lambda batch: mark)) == {mark}
    assert set(a.map_batches(lambda batch: None)) == {None}
    with pytest.raises(kl.UsageError, match="columns or a function"):
        a.tally("gc", lambda kmer, n: n)
    with pytest.raises(kl.UsageError, match="expected a closure or a lambda"):
        a.where("GG")


def test_mistakes_that_come_easily_are_right_or_refused():
    a = kl.from_kmers({"AAAAC": 1, "ACGTA": 3, "GGCCG": 7})
    assert dict(iter(a.where(count=(3, None)))).keys() == {canonical("ACGTA"), canonical("GGCCG")}
    assert len(a.where(count=(None, 3))) == 2 and len(a.where(gc=(0.9, None))) == 1
    assert a == kl.from_kmers(["GTTTT", "ACGTA", "GGCCG"]) and a != a.where(count=1) and a != kl.from_kmers(["AAC"])
    with pytest.raises(TypeError, match="slice"):
        a.where(count=slice(3, None))
    with pytest.raises(TypeError, match="one sequence"):
        kl.gc(["ACGT"])
    with pytest.raises(kl.UsageError, match="rename the column counts"):
        kl.from_kmers(kl.table({"kmer": ["AAC"], "counts": [7]}))
