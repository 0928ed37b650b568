"""Tables, pandas, and what a notebook shows."""

import numpy as np
import pandas as pd
import pytest
from naive import TESTDATA

import kmerlab as kl

FRAME = pd.DataFrame(
    {
        "name": ["<b>Malmö 🐝</b>", "b", "c"],
        "whole": [3, 2**60 + 1, 3],
        "partial": pd.array([1, None, 2**60 + 1], "Int64"),
        "real": [0.5, np.nan, 2.0],
        "flag": [True, False, True],
    }
)


def test_a_frame_comes_back_as_it_went():
    pd.testing.assert_frame_equal(kl.table(FRAME).to_pandas(), FRAME)
    assert kl.table(FRAME[FRAME.flag]).column_names() == list(FRAME)
    assert kl.table(FRAME.set_index("name")).column_names() == list(FRAME)


def test_a_table_has_rows_and_arrays():
    t = kl.table(FRAME)
    assert t[1] == {"name": "b", "whole": 2**60 + 1, "partial": None, "real": None, "flag": False}
    t["share"] = t["real"] / t["whole"]
    assert t[-1].share == 2 / 3
    assert [row.name for row in t.sort_by("real", reverse=True)] == ["c", FRAME.name[0], "b"]
    assert len(t[t["whole"] == 3]) == len(t.filter(lambda row: row.flag)) == len(t[1:]) == 2
    assert {key: len(rows) for key, rows in t.group_by("whole").items()} == {3: 2, 2**60 + 1: 1}
    assert (t.sum("real"), t.count_by("whole")["Count"].tolist()) == (2.5, [2, 1])
    assert kl.table({"a": [1, 2]})["a"].tolist() == kl.table([{"a": 1}, {"a": 2}])["a"].tolist() == [1, 2]
    with pytest.raises(KeyError, match="unknown column 'nam'"):
        t["nam"]
    with pytest.raises(ValueError, match="3 rows, but got 2 values"):
        t["short"] = [1, 2]


def test_results_show_in_a_notebook():
    assert "&lt;b&gt;Malmö" in kl.table(FRAME)._repr_mimebundle_()["text/html"]
    assert kl.table(FRAME).plot(x="whole", y="real").png().startswith(b"\x89PNG")
    shown = kl.read_histogram(TESTDATA / "diploid.histo", k=21).fit()._repr_mimebundle_()["text/html"]
    assert "<table>" in shown and "data:image/png" in shown
