"""The examples of the help and of the manual, and the notebook."""

import ast
import re

import nbformat
import pytest
from naive import CHECKOUT, TESTDATA, count, lines
from nbclient import NotebookClient

import kmerlab as kl
from kmerlab import _declared, _jvm

pytestmark = pytest.mark.filterwarnings("ignore::kmerlab.KmerlabWarning")


def run(code, names):
    """A comment `=> VALUE` after an expression is checked. Lists are written without quotes."""
    for statement in ast.parse(code).body:
        _, mark, expected = code.splitlines()[statement.end_lineno - 1].partition("# => ")
        if mark and isinstance(statement, ast.Expr):
            value = eval(compile(ast.Expression(statement.value), "example", "eval"), names)
            shown = str(value.tolist() if hasattr(value, "tolist") else value)
            assert shown.replace("'", "") == expected.replace("'", "").replace("true", "True"), ast.unparse(statement)
        else:
            exec(compile(ast.Module([statement], []), "example", "exec"), names)


def test_every_example_of_the_help_runs():
    names = {}
    exec("from kmerlab import *", names)
    for topic in _jvm.java("dev.kmerlab.workbench.help.HelpTopic").all():
        example = _declared._page(topic.titles()[0]).partition("Example:\n")[2]
        run(re.sub("(?m)^  ", "", example), names)
    assert isinstance(names["virus"], kl.KmerCollection)


def test_the_manual_runs():
    pages = [page.read_text() for page in [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]]
    blocks = ["".join(re.findall(r"(?ms)^```python3\n(.*?)^```$", page)) for page in pages]
    for code in filter(None, blocks):
        run(code.replace('"testdata/', f'"{TESTDATA}/'), {})
    assert any(blocks)


def test_the_notebook_shows_figures_and_right_numbers(tmp_path):
    notebook = nbformat.read(CHECKOUT / "notebooks/7-python.ipynb", 4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
    reads = count(lines("bee_1.fq.gz")[1::4] + lines("bee_2.fq.gz")[1::4], 31)
    assert any(f"{sum(n > 1 for n in reads.values()):,} distinct" in data["text/plain"] for data in shown)
    assert sum("image/png" in data for data in shown) >= 2
    assert any("<table>" in data.get("text/html", "") for data in shown)
