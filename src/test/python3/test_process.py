"""What concerns a whole process: signals, forks, and the JDK."""

import os
import pathlib
import signal
import subprocess
import sys

from naive import TESTDATA, bases

import kmerlab as kl


def python(code, folder):
    environment = {**os.environ, "TMPDIR": str(folder)}
    pipes = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
    return subprocess.Popen([sys.executable, "-c", code], cwd=folder, env=environment, text=True, **pipes)


def test_ctrl_c_stops_a_build_and_work_goes_on(tmp_path):
    os.mkfifo(tmp_path / "endless.fa")
    child = python(
        f"""
import kmerlab as kl
try:
    kl.build('endless.fa', k=31, to='never.kmers')
except KeyboardInterrupt:
    print(len(kl.build({str(TESTDATA / "dwv.fa.gz")!r})))
""",
        tmp_path,
    )
    with open(tmp_path / "endless.fa", "w") as pipe:
        print(">\n" + bases(1, 500_000), file=pipe, flush=True)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60) == ("8296\n", "")
    assert [path.name for path in tmp_path.iterdir()] == ["endless.fa"]


def test_a_fork_is_refused_once_the_jvm_runs(tmp_path):
    child = python(
        """
import gc, multiprocessing, os, sys, kmerlab as kl
def size(letters):
    gc.collect()
    return len(kl.from_sequences(letters, k=3))
def sizes():
    with multiprocessing.get_context('fork').Pool(1) as pool:
        return pool.map(size, ['AAAC'])
print(sizes())
kept = kl.from_sequences('AAACC', k=3)
try:
    sizes()
except kl.KmerlabError as refusal:
    print('spawn' in str(refusal), flush=True)
if os.fork() == 0:
    sys.exit()
os.wait()
kept.verify()
print(len(kept))
""",
        tmp_path,
    )
    assert child.communicate(timeout=60)[0].splitlines() == ["[2]", "True", "3"]


def test_names_follow_the_working_folder(tmp_path):
    for name in ("first", "sécond"):
        (tmp_path / name).mkdir()
        os.chdir(tmp_path / name)
        pathlib.Path("own.fa").write_text(">\n" + bases(1, 40 + len(name)))
        kl.build("own.f?", to="own.kmers").dump("own.tsv")
        assert sorted(os.listdir()) == ["own.fa", "own.kmers", "own.tsv"]
        assert len(kl.load("own.kmers")) == 10 + len(name)


def test_it_says_what_to_do_without_a_jdk(tmp_path):
    home = pathlib.Path(kl.__file__).parent / "home"
    (tmp_path / "launcher").write_text((home / "launcher").read_text().replace(">= 25", ">= 1000"))
    code = "import pathlib, kmerlab._jvm as j; j.HOME = pathlib.Path(); j.find_jdk.cache_clear(); j.find_jdk()"
    assert "ImportError: kmerlab: found no JDK" in python(code, tmp_path).communicate(timeout=60)[1]


def test_it_carries_no_other_language():
    jars = " ".join(jar.name for jar in (pathlib.Path(kl.__file__).parent / "home/lib").iterdir())
    assert "tablesaw" in jars and not any(name in jars for name in ("groovy", "jython", "spark", "jline", "jupyter"))
