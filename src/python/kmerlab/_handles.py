"""Python's view of Java's objects, and the conversion of values between the two."""

import functools
import os
import pathlib
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, ClassVar, NoReturn, cast

import jpype
import numpy as np

from ._calls import directly, patiently, snake
from ._jvm import java, require_own_process

_OURS = ("dev.kmerlab", "dev.kmerlab.value")
_classes: dict[str, type["Handle"]] = {}

# Each gives a class the methods that it does not have in Python.
method_sources: list[Callable[[type["Handle"], Any], Mapping[str, Callable[..., Any]]]] = []


class _Completing(type):
    """A class gets most of its methods with its first object, or here if it is asked for one sooner."""

    def __getattr__(cls, name: str) -> Any:
        if not name.startswith("_"):
            _complete(cls)
        return type.__getattribute__(cls, name)

    def __dir__(cls) -> Iterable[str]:
        _complete(cls)
        return type.__dir__(cls)


def _complete(made: type) -> None:
    for name, written in list(_classes.items()):
        if written is made and made.__name__[0] != "_":
            _class_of(java(name))


class Handle(metaclass=_Completing):
    """An object of kmerlab's. It has the methods that scripts have, in snake case."""

    # Whether all its methods end at once.
    _is_quick: ClassVar[bool] = False

    # If any, the only methods of its Java class that it gets.
    _only: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, wraps: str = "") -> None:
        cls.__module__ = "kmerlab"
        _classes[wraps or f"dev.kmerlab.{cls.__name__}"] = cls

    def __init__(self, held: Any) -> None:
        self._held = held

    @property
    def _java(self) -> Any:
        require_own_process()
        return self._held

    def __getattr__(self, name: str) -> Any:
        from ._declared import suggestion

        hint = "" if name.startswith("_") else suggestion(name, dir(type(self)))
        raise AttributeError(f"'{type(self).__name__}' object has no attribute '{name}'{hint}")

    def __repr__(self) -> str:
        display = java("dev.kmerlab.workbench.display.Display")
        return str(patiently(display.text, self._java, display.PLAIN))

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return dict(patiently(java("dev.kmerlab.workbench.display.RichForms").of, self._java))

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; save it, and open it again where it is needed")


def display(value: object) -> None:
    """Shows a value as a result is shown: richly in a notebook, and elsewhere as text."""
    if "IPython" in sys.modules:
        sys.modules["IPython"].display.display(value)
    else:
        print(value)


class _Closeable:
    _java: Any

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        directly(self._java.close)


class Repeatable:
    """Items that are read anew at each iteration."""

    def __init__(self, items: Callable[[], Iterator[Any]]) -> None:
        self._items = items

    def __iter__(self) -> Iterator[Any]:
        return self._items()


class Untouched:
    """A value of Python's on its way through Java and back."""

    def __init__(self, value: object) -> None:
        self.value = value


def items_of(iterable: Any, call: Callable[..., Any] = directly) -> Iterator[Any]:
    """Goes through a Java iterable or stream."""
    items = patiently(iterable.iterator)
    while (item := call(lambda: items.next() if items.hasNext() else None)) is not None:
        yield from_java(item)


def handle_class(name: str) -> type[Handle] | None:
    for package in _OURS:
        if java("java.lang.ClassLoader").getSystemResource(f"{package}.{name}".replace(".", "/") + ".class"):
            return _class_of(java(f"{package}.{name}"))
    return None


@functools.cache
def _class_of(wrapper: Any) -> type[Handle]:
    """The class that was written for a Java class, or else a new one, with all its methods."""
    kind = wrapper.class_
    body = {"_is_quick": kind.isRecord()}
    made: Any = _classes.get(kind.getName()) or _Completing(kind.getSimpleName(), (Handle,), body, wraps=kind.getName())
    added: dict[str, Any] = {}
    if issubclass(wrapper, java("java.lang.AutoCloseable")):
        added |= {name: getattr(_Closeable, name) for name in ("__enter__", "__exit__")}
    if issubclass(wrapper, java("java.lang.Iterable")):
        added["__iter__"] = lambda self: items_of(self._java)
    if any(method.getName() == "size" and not method.getParameterCount() for method in kind.getMethods()):
        added["__len__"] = lambda self: self.size()
    if kind.isRecord():
        added["__eq__"] = lambda self, other: isinstance(other, Handle) and self._java == other._java
        added["__hash__"] = lambda self: int(self._java.hashCode())
    added |= {
        snake(name): _method(name) for name in made._only or java("dev.kmerlab.workbench.help.Members").names(kind)
    }
    added |= {snake(field.getName()): _field(field) for field in kind.getFields() if not made._only}
    for source in method_sources:
        added |= source(made, kind)
    for name, method in added.items():
        if not any(name in vars(base) for base in made.__mro__[:-1]):
            setattr(made, name, method)
    return cast("type[Handle]", made)


def _field(field: Any) -> property:
    return property(lambda self: from_java(field.get(self._java)))


def _method(name: str) -> Callable[..., Any]:
    def method(self: Handle, *arguments: Any) -> Any:
        call = directly if self._is_quick else patiently
        try:
            return from_java(call(getattr(self._java, name), *map(_for_overloads, arguments)))
        except TypeError as failure:
            if not str(failure).startswith("No matching overloads"):
                raise
        if any(isinstance(argument, os.PathLike) for argument in arguments):
            return method(self, *(os.fspath(one) if isinstance(one, os.PathLike) else one for one in arguments))
        kinds = ", ".join(type(argument).__name__ for argument in arguments)
        raise TypeError(f"{snake(name)}() cannot take ({kinds})")

    method.__name__ = method.__qualname__ = snake(name)
    return method


def _for_overloads(value: Any) -> Any:
    """JPype would offer a whole number to the widest overload alone, and knows nothing of handles."""
    return value if isinstance(value, int) else to_java(value)


def to_java(value: Any) -> Any:
    if isinstance(value, Handle):
        return value._java
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, os.PathLike):
        return java("java.nio.file.Path").of(os.fspath(value))
    if isinstance(value, bytes):
        return value.decode()
    if isinstance(value, (str, jpype.JObject)) or not isinstance(value, Iterable):
        return value
    if "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame):
        from ._tables import table

        return table(value)._java
    if isinstance(value, Mapping):
        entries = java("java.util.LinkedHashMap")()
        for key, item in value.items():
            entries.put(*objects([to_java(key), to_java(item)]))
        return entries
    return java("java.util.Arrays").asList(objects([to_java(item) for item in value]))


def as_cell(value: object) -> object:
    """What a table can hold: None, a number or text."""
    plain = value.item() if isinstance(value, np.generic) else value
    return plain if plain is None or isinstance(plain, (str, int, float)) else str(plain)


def objects(values: list[Any]) -> Any:
    try:
        return java("java.lang.Object")[:](values)
    except TypeError:
        kinds = {type(one).__name__ for one in values if not isinstance(one, (str, int, float, jpype.JObject))}
        raise TypeError(f"kmerlab cannot take a {' or a '.join(sorted(kinds - {'NoneType'}))} here") from None


def from_java(value: Any) -> Any:
    kind: Any = type(value)
    return _converter(kind)(value)


@functools.cache
def _converter(kind: Any) -> Callable[[Any], Any]:
    def is_a(*names: str) -> bool:
        return issubclass(kind, tuple(java(name) for name in names))

    if issubclass(kind, (bool, jpype.JBoolean)) or is_a("java.lang.Boolean"):
        return bool
    if issubclass(kind, (int, float)):
        return int if issubclass(kind, int) else float
    if kind is Untouched:
        return lambda kept: kept.value
    if not issubclass(kind, jpype.JObject):
        return lambda value: value
    if issubclass(kind, jpype.JArray):
        element = kind.class_.getComponentType()
        if element.isPrimitive():
            return bytes if element.getName() == "byte" else np.array
        return lambda items: [from_java(item) for item in items]
    if is_a("java.lang.Enum"):
        return str
    if kind.class_.getName() in _classes or kind.class_.getPackageName() in _OURS:
        return _class_of(kind)
    if is_a("java.nio.file.Path"):
        return lambda path: pathlib.Path(str(path))
    if is_a("java.lang.Number"):
        return lambda number: float(number.doubleValue())
    if is_a("java.util.Optional"):
        return lambda optional: from_java(optional.orElse(None))
    if is_a("java.util.OptionalInt", "java.util.OptionalLong", "java.util.OptionalDouble"):
        return lambda optional: from_java(optional.stream().boxed().findFirst())
    if is_a("java.util.Map"):
        return lambda entries: {hashable(from_java(key)): from_java(item) for key, item in entries.items()}
    if is_a("java.util.Collection"):
        return lambda items: [from_java(item) for item in items.toArray()]
    if is_a("java.lang.Iterable"):
        return lambda items: Repeatable(lambda: items_of(items))
    if is_a("java.util.stream.BaseStream"):
        return items_of
    return lambda value: value


def hashable(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value
