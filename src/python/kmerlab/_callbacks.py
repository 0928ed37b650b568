"""A user's function, for the operations that take one."""

import inspect
from collections.abc import Callable
from typing import Any

import jpype

from ._handles import Untouched, as_cell, from_java
from ._jvm import java


def callback(function: Callable[..., object]) -> Any:
    kmer = java("dev.kmerlab.Kmer")

    def call(arguments: Any) -> object:
        return function(*[one.toString() if type(one) is kmer else from_java(one) for one in arguments])

    return java("dev.kmerlab.workbench.cpython.PythonCallback")(
        _takes_two(function),
        lambda arguments: bool(call(arguments)),
        lambda arguments: as_cell(call(arguments)),
        lambda arguments: jpype.JProxy("java.io.Serializable", inst=Untouched(call(arguments)), convert=True),
    )


def _takes_two(function: Callable[..., object]) -> bool:
    try:
        return sum(one.default is one.empty for one in inspect.signature(function).parameters.values()) == 2
    except ValueError:  # some that are built in have no signature
        return False
