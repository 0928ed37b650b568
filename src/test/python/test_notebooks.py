"""Runs every notebook on the real kernel: it must show what is committed, and figures that are worked out here."""

import base64
import collections
import functools
import gzip
import os
import pathlib
import re
import unittest

import nbformat
from nbconvert.preprocessors import ExecutePreprocessor

TESTDATA = pathlib.Path(os.environ["TESTDATA"])
NOTEBOOKS = TESTDATA.parent / "notebooks"


def kmers(*names):
    counts = collections.Counter()
    for name in names:
        lines = gzip.decompress((TESTDATA / name).read_bytes()).decode().splitlines()
        for sequence in ["".join(lines[1:])] if lines[0].startswith(">") else lines[1::4]:
            words = (sequence[i : i + 31] for i in range(len(sequence) - 30))
            counts.update(min(x, x.translate(str.maketrans("ACGT", "TGCA"))[::-1]) for x in words if "N" not in x)
    return counts


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def text(notebook):
    return "".join(output.text if "text" in output else output.data["text/plain"] for output in outputs(notebook))


@functools.cache
def executed(name):
    notebook = nbformat.read(NOTEBOOKS / name, 4)
    return ExecutePreprocessor(timeout=120).preprocess(notebook)[0]


class Notebooks(unittest.TestCase):
    def test_they_show_what_is_committed(self):
        for path in set(NOTEBOOKS.glob("*.ipynb")) - set(NOTEBOOKS.glob("*-python.ipynb")):
            with self.subTest(path.name):
                self.assertEqual(text(nbformat.read(path, 4)), text(executed(path.name)))
                images = [
                    base64.b64decode(o.data["image/png"])
                    for o in outputs(executed(path.name))
                    if "image/png" in o.get("data", {})
                ]
                self.assertTrue(images and all(image.startswith(b"\x89PNG") and len(image) > 5000 for image in images))

    def test_the_simulated_diploid_is_judged_as_it_was_made(self):
        shown = text(executed("4-diploid-assembly.ipynb"))
        size, heterozygous = re.search(r"([\d,]+) bases, ([\d.]+)% heterozygous", shown).groups()
        self.assertAlmostEqual(int(size.replace(",", "")), 200_000, delta=2000)
        self.assertAlmostEqual(float(heterozygous), 1, delta=0.1)
        self.assertAlmostEqual(float(re.search(r"hap1 +\d+ +\d+ +([\d.]+)", shown)[1]), 40, delta=1)
        own = 1 - 0.99**21
        self.assertAlmostEqual(
            float(re.search(r"both +\d+ +\d+ +[\d.]+ +([\d.]+)", shown)[1]), 1 - own / 5 / (1 + own), delta=0.005
        )

    def test_their_figures_are_right(self):
        reads, virus = kmers("bee_1.fq.gz", "bee_2.fq.gz"), kmers("dwv.fa.gz")
        solid = {x for x, count in reads.items() if count >= 2}
        self.assertIn(f"{len(solid):,} distinct", text(executed("1-tour.ipynb")))
        self.assertRegex(text(executed("2-honeybee.ipynb")), rf"dwv +{len(virus)} +{len(solid & virus.keys())} ")
