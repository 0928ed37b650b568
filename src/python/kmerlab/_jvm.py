"""Finds a JDK, and starts one JVM in this process."""

import atexit
import contextlib
import functools
import gc
import os
import shlex
import signal
import subprocess
import threading
from pathlib import Path
from typing import Any

import jpype

from ._errors import KmerlabError

HOME = Path(__file__).parent / "home"

# The launcher's for a command, which makes little garbage and runs its hot loops long in few calls.
_OPTIONS = ["-Xms64m", "-Xmn12m", "-XX:Tier3MinInvocationThreshold=2", "-XX:Tier4MinInvocationThreshold=8"]
_OPTIONS += ["-XX:Tier4BackEdgeThreshold=2000000", *(["-XX:CICompilerCount=3"] if (os.cpu_count() or 4) < 4 else [])]

_starting = threading.Lock()
_started = False
_forked = False
_folder = ""


@functools.cache
def find_jdk() -> Path:
    """Asks the launcher, so that both take the same one."""
    answer = subprocess.run(["bash", HOME / "launcher", "--print-jdk"], capture_output=True, text=True, check=False)
    if answer.returncode:
        raise ImportError(answer.stderr.strip())
    return Path(answer.stdout.strip())


def require_own_process() -> None:
    """A fork has none of the JVM's threads, and would wait for them for ever."""
    if _forked:
        raise KmerlabError(
            "this process was forked after kmerlab had started its JVM, which cannot work in a fork. Use "
            "multiprocessing.get_context('spawn'), or threads; kmerlab's own work already takes all the cores",
            "limit",
        )


def follow_working_folder() -> None:
    """The JVM knows nothing of os.chdir."""
    global _folder
    with contextlib.suppress(FileNotFoundError):
        if (folder := os.getcwd()) != _folder:
            java("dev.kmerlab.workbench.cpython.WorkingFolder").follow(folder)
            _folder = folder


def java(name: str) -> Any:
    """A Java class."""
    require_own_process()
    return _class(name)


@functools.cache
def _class(name: str) -> Any:
    global _started
    with _starting:
        if not _started:
            _start()
            _started = True
    return jpype.JClass(name)


def _start() -> None:
    global _folder
    _folder = os.getcwd()
    if jpype.isJVMStarted():
        raise KmerlabError("another package has started this process's one JVM, and kmerlab needs its own options")
    common = [line for line in (HOME / "jvm.options").read_text().splitlines() if line.startswith("-")]
    jpype.startJVM(
        # Signals stay Python's.
        *("-Xrs", "-Djava.awt.headless=true", f"-Dkmerlab.home={HOME}", *common, *_OPTIONS),
        *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in ("sun.nio.fs", "java.io")),
        *shlex.split(os.environ.get("KMERLAB_JAVA_OPTS", "")),
        jvmpath=str(next((find_jdk() / "lib/server").glob("libjvm.*"))),
        classpath=[str(jar) for jar in sorted((HOME / "lib").glob("*.jar"))],
        convertStrings=True,
        interrupt=False,
    )
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, signal.getsignal(signal.SIGINT))
    os.register_at_fork(after_in_child=_disown)


def _disown() -> None:
    """JPype would call the JVM when the fork collects garbage, and when it ends."""
    global _forked
    _forked = True
    gc.callbacks[:] = [callback for callback in gc.callbacks if getattr(callback, "__module__", "") != "_jpype"]
    atexit.unregister(jpype._core._JTerminate)
