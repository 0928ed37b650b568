"""A user's function, for the operations that take one."""

import inspect
from collections.abc import Callable
from typing import Any

import jpype
import numpy as np

from ._handles import Untouched, from_java
from ._jvm import java


def callback(function: Callable[..., object]) -> Any:
    kmer = java("dev.kmerlab.Kmer")

    def call(arguments: Any) -> object:
        return function(*[one.toString() if type(one) is kmer else from_java(one) for one in arguments])

    return java("dev.kmerlab.workbench.cpython.PythonCallback")(
        _takes_two(function),
        lambda arguments: bool(call(arguments)),
        lambda arguments: _cell(call(arguments)),
        lambda arguments: jpype.JProxy("java.io.Serializable", inst=Untouched(call(arguments)), convert=True),
    )


def _takes_two(function: Callable[..., object]) -> bool:
    try:
        return sum(one.default is one.empty for one in inspect.signature(function).parameters.values()) == 2
    except ValueError:  # some that are built in have no signature
        return False


def _cell(value: object) -> object:
    plain = value.item() if isinstance(value, np.generic) else value
    return plain if plain is None or isinstance(plain, (str, int, float)) else str(plain)
