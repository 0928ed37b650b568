"""Calls into the JVM, so that Ctrl-C, progress, warnings and failures are Python's."""

import functools
import queue
import re
import sys
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

import jpype

from ._errors import KmerlabError, KmerlabWarning, UsageError
from ._jvm import follow_working_folder, java, require_own_process

_POLL_SECONDS = 0.1
_QUIET_SECONDS = 0.5


def snake(name: str) -> str:
    return re.sub(r"(?<=[a-z\d])[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def directly(function: Callable[..., Any], *arguments: Any) -> Any:
    """For what ends at once: Python cannot hear Ctrl-C until it does."""
    require_own_process()
    mailbox = _mailbox()
    try:
        follow_working_folder()
        return function(*arguments)
    except jpype.JException as failure:
        raise _translated(failure) from None
    finally:
        _deliver(mailbox)


def patiently(function: Callable[..., Any], *arguments: Any) -> Any:
    """For what may take long. Another thread does the work, while the main one listens and shows progress."""
    if threading.current_thread() is not threading.main_thread():
        return directly(function, *arguments)
    return directly(lambda: _worker().run(lambda: function(*arguments)))


@functools.cache
def _mailbox() -> Any:
    mailbox, resources = java("dev.kmerlab.workbench.cpython.Mailbox")(), java("dev.kmerlab.value.Resources")
    resources.setDefaults(resources.defaults().monitor(mailbox))
    return mailbox


def _deliver(mailbox: Any) -> None:
    while (message := mailbox.next()) is not None:
        text = _in_python(message.text())
        if not message.isWarning():
            print(f"note: {text}", file=sys.stderr)
            continue
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(text, KmerlabWarning, stacklevel=level)


def _translated(failure: Any) -> Exception:
    message = _in_python(java("dev.kmerlab.workbench.ErrorText").of(failure))
    if isinstance(failure, java("dev.kmerlab.value.KmerlabException")):
        return KmerlabError(message, failure.kind().name().lower())
    if isinstance(failure, (java("java.lang.IllegalArgumentException"), java("java.lang.IllegalStateException"))):
        return UsageError(message)
    if isinstance(failure, java("java.lang.OutOfMemoryError")):
        return MemoryError(message)
    if isinstance(failure, java("java.lang.IndexOutOfBoundsException")):
        return IndexError(failure.getMessage())
    return KmerlabError(f"{message}\n{failure.stacktrace()}")


def _in_python(message: str) -> str:
    """Respells the options that a message names, where they stand as words and not in a file's name or in quotes."""
    message = re.sub(r"see help\('(\w+)'\)", r"see the help of \1", message)
    message = re.sub(r"\((\w+): true\)", r"(\1=True)", message)
    return re.sub(r"(?<![^ (])[a-z]+[A-Z][A-Za-z]*(?![^ :=,;)])", _respelt, message)


def _respelt(word: re.Match[str]) -> str:
    return snake(word[0]) if word[0] in _names() else word[0]


@functools.cache
def _names() -> set[str]:
    script = java("dev.kmerlab.operation.Form").SCRIPT
    operations = java("dev.kmerlab.declared.Operations").of(script).toList()
    return {named.name() for operation in operations for named in (operation, *operation.parameters(script))}


class _Progress:
    """One line on a terminal, or a bar in a notebook; nothing in a file or a pipe."""

    def __init__(self) -> None:
        self._from = time.monotonic() + _QUIET_SECONDS
        self._bar: Any = None
        self._drawn = False

    def show(self) -> None:
        forms = dict(_mailbox().shown()) if time.monotonic() > self._from else {}
        shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
        if forms and self._bar:
            self._bar.update(forms, raw=True)
        elif forms and hasattr(shell, "kernel"):
            self._bar = sys.modules["IPython"].display.display(forms, raw=True, display_id=True)
        elif forms and sys.stderr.isatty():
            print(f"\r{forms['text/plain']}\033[K", end="", file=sys.stderr, flush=True)
            self._drawn = True

    def clear(self) -> None:
        if self._bar:
            self._bar.update({"text/plain": "", "text/html": ""}, raw=True)
        elif self._drawn:
            print("\r\033[K", end="", file=sys.stderr, flush=True)


class _Worker:
    """Does the main thread's long calls. Only a thread of Java's can be interrupted in one."""

    def __init__(self) -> None:
        self._tasks: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = queue.SimpleQueue()
        self._thread: Future[Any] = Future()
        threading.Thread(target=self._serve, name="kmerlab", daemon=True).start()

    def run(self, task: Callable[[], Any]) -> Any:
        outcome: Future[Any] = Future()
        progress = _Progress()
        try:
            self._tasks.put((task, outcome))
            while not wait([outcome], _POLL_SECONDS).done:
                progress.show()
            return outcome.result()
        finally:
            while not outcome.done():
                self._thread.result().interrupt()
                wait([outcome], _POLL_SECONDS)
            progress.clear()

    def _serve(self) -> None:
        threads = java("java.lang.Thread")
        threads.attachAsDaemon()
        self._thread.set_result(threads.currentThread())
        while True:
            self._do(*self._tasks.get())

    def _do(self, task: Callable[[], Any], outcome: Future[Any]) -> None:
        self._thread.result().interrupted()
        try:
            outcome.set_result(task())
        except BaseException as failure:
            outcome.set_exception(failure)


@functools.cache
def _worker() -> _Worker:
    return _Worker()
