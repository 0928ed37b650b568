"""Makes functions and methods, with their signatures and docstrings, from the declarations of kmerlab's operations."""

import difflib
import functools
import inspect
import keyword
import os
import re
from collections.abc import Callable, Iterable
from typing import Any, Literal

from ._callbacks import callback
from ._calls import patiently, snake
from ._handles import Handle, from_java, method_sources, objects, to_java
from ._jvm import java

_RESULTS = {"String": str, "Long": int, "Integer": int, "Double": float, "Boolean": bool, "List": list, "Map": dict}


def suggestion(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(snake(name), list(known), 1)
    return f". Did you mean '{close[0]}'?" if close else ""


def function_names() -> list[str]:
    return [snake(operation.name()) for operation in _operations() if operation.receiver().isNone()]


@functools.cache
def function(name: str) -> Callable[..., Any] | None:
    for operation in _operations():
        if operation.receiver().isNone() and snake(operation.name()) == name:
            return _callable(operation)
    return None


def call(name: str, receiver: Handle | None, *arguments: Any, **options: Any) -> Any:
    """Calls an operation, for a function or method that is written out under the same name."""
    if receiver is None:
        declared = function(name)
        assert declared
        return declared(*arguments, **options)
    return _declared_methods(receiver._java.getClass())[name](receiver, *arguments, **options)


def _script() -> Any:
    return java("dev.kmerlab.operation.Form").SCRIPT


@functools.cache
def _operations() -> list[Any]:
    return list(java("dev.kmerlab.declared.Operations").of(_script()).toList())


@functools.cache
def _declared_methods(kind: Any) -> dict[str, Callable[..., Any]]:
    own = [operation for operation in _operations() if operation.receiver().type().isAssignableFrom(kind)]
    return {snake(operation.name()): _callable(operation) for operation in own}


def _methods(made: type[Handle], kind: Any) -> dict[str, Callable[..., Any]]:
    """Also gives the class its page of help."""
    made.__doc__ = "\n\n".join(filter(None, [made.__dict__.get("__doc__"), _page(kind.getSimpleName())]))
    return _declared_methods(kind)


method_sources.append(_methods)


def _keyword(name: str) -> str:
    return snake(name) + "_" * keyword.iskeyword(name)


def _callable(operation: Any) -> Callable[..., Any]:
    name, is_method = snake(operation.name()), not operation.receiver().isNone()
    takes_anything, takes_function = operation.readsArguments(), operation.takesFunction()
    parameters = list(operation.parameters(_script()))
    keywords = {_keyword(option.name()): option.name() for option in parameters if not option.isOperand()}

    def declared(*arguments: Any, **options: Any) -> Any:
        if not takes_anything:
            for unknown in options.keys() - keywords.keys():
                hint = suggestion(unknown, keywords)
                raise TypeError(f"{name}() got an unexpected keyword argument '{unknown}'{hint}")
            options = {keywords[key]: _ends(value) for key, value in options.items()}
        given = [callback(one) if takes_function and callable(one) else to_java(one) for one in arguments]
        receiver = given.pop(0) if is_method else None
        run = java("dev.kmerlab.workbench.script.Arguments").call
        return from_java(patiently(run, operation, receiver, objects([to_java(options), *given])))

    declared.__name__ = declared.__qualname__ = name
    declared.__module__ = "kmerlab"
    declared.__doc__ = _page(operation.page().titles().getFirst())
    if not takes_anything:
        declared.__dict__["__signature__"] = _signature(operation, parameters, is_method)
    return declared


def _ends(value: Any) -> Any:
    """A range stands for its first and last number, however many lie between."""
    return (value[0], value[-1]) if isinstance(value, range) and value and value.step == 1 else value


def _signature(operation: Any, parameters: list[Any], is_method: bool) -> inspect.Signature:
    kinds = inspect.Parameter
    listed = [kinds("self", kinds.POSITIONAL_ONLY)] if is_method else []
    has_many = any(parameter.isOperand() and parameter.most() > 1 for parameter in parameters)
    for parameter in filter(lambda one: one.isListed(), parameters):
        annotation = Callable[..., object] if parameter.isFunction() else _annotation(parameter.kind())
        if parameter.isOperand():
            place = kinds.VAR_POSITIONAL if parameter.most() > 1 else kinds.POSITIONAL_ONLY
            label = re.sub(r"\W", "_", parameter.name().lower())
            label += "_" * any(label == other.name() for other in parameters)
            usual = kinds.empty if parameter.least() or parameter.most() > 1 else None
            listed.append(kinds(label, place, default=usual, annotation=annotation))
        else:
            way = kinds.POSITIONAL_OR_KEYWORD if parameter.isInOrder() and not has_many else kinds.KEYWORD_ONLY
            annotation = annotation | list[annotation] if parameter.most() > 1 else annotation  # type: ignore[valid-type]
            listed.append(kinds(_keyword(parameter.name()), way, default=None, annotation=annotation | None))
    result = re.sub(r"<.*", "", operation.result().getTypeName()).rpartition(".")[2]
    return inspect.Signature(sorted(listed, key=lambda one: one.kind), return_annotation=_RESULTS.get(result, result))


def _annotation(kind: Any) -> Any:
    known = java("dev.kmerlab.operation.Kind")
    if kind.choices():
        return Literal[tuple(kind.choices())]
    path = str | os.PathLike[str]
    types = [(known.FLAG, bool), (known.SMALL, int), (known.WHOLE, int), (known.REAL, float), (known.TEXT, str)]
    others = [(known.BASES, str), (known.NAME, path), (known.FILE, path), (known.FOLDER, path)]
    return next((python for usual, python in [*types, *others] if usual.converter() == kind.converter()), object)


def _page(title: str) -> str:
    """A page of the help that scripts have, with its names in snake case."""
    topic = java("dev.kmerlab.workbench.help.HelpTopic").named(title).orElse(None)
    text = topic.text(java("dev.kmerlab.workbench.code.Language").PYTHON) if topic else ""
    text = re.sub(r"('\w+')\.(reverseComplement|gc)\(\)", r"\2(\1)", text)
    return re.sub(r"(?<![\w'/-])[a-z]+[A-Z]\w*(?=[(=: ])", lambda word: snake(word[0]), text)
