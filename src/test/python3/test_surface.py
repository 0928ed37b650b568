"""The package's part of the promise that PromisesTest keeps for Java, scripts and commands."""

import inspect
import re

from naive import CHECKOUT

import kmerlab as kl

RECORDED = (CHECKOUT / "src/test/resources/promises/surface.txt").read_text().splitlines()
OURS = "python3 "
PLUMBING = {
    "__annotate__",
    "__annotate_func__",
    "__getattr__",
    "__init__",
    "__init_subclass__",
    "__reduce__",
    "__repr__",
}


def call_lines(name, function):
    """A parameter is promised by its place, by its name, or both. The methods of Java's take anything."""
    yield name
    if inspect.isfunction(function):
        parameters = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
        for place, one in enumerate(parameters, 1):
            if one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD) and "__" not in name:
                yield f"{name} operand {place}"
            if one.kind in (one.KEYWORD_ONLY, one.POSITIONAL_OR_KEYWORD) and "__" not in name:
                yield f"{name} keyword {one.name}"


def parents(kind):
    return [base for base in kind.__bases__ if base is not object and not base.__name__.startswith("_")]


def members(kind):
    def is_promised(name):
        is_operator = name.endswith("__") and inspect.isfunction(inspect.getattr_static(kind, name, None))
        return not name.startswith("_") or (is_operator and name not in PLUMBING)

    inherited = {name for base in parents(kind) if base is not kl.Handle for name in dir(base)}
    return [name for name in dir(kind) if name not in inherited and is_promised(name)]


def classes():
    """Those that are listed, and the handle of each class of Java's that a program can be given."""
    in_java = re.findall(r"(?m)^java .*\b(?:class|record) (?:value\.)?(\w+)(?:<\w+>)?$", "\n".join(RECORDED))
    wanted = [name for name in in_java if not re.search("Options|Exception|^(Kmerlab|Distances|Cluster)$", name)]
    return {kind for name in [*kl.__all__, *wanted] if inspect.isclass(kind := getattr(kl, name))}


def present():
    for name in kl.__all__:
        yield from call_lines(name, getattr(kl, name))
    for kind in classes():
        yield from (f"{kind.__name__} is {base.__name__}" for base in parents(kind))
        for name in members(kind):
            yield from call_lines(f"{kind.__name__}.{name}", getattr(kind, name))


def test_the_public_names_are_the_recorded_ones():
    surface = {OURS + line for line in present()}
    recorded = {line for line in RECORDED if line.startswith(OURS)}
    whole = sorted(surface | (set(RECORDED) - recorded))
    (CHECKOUT / "target/surface-python3.txt").write_text("\n".join(whole) + "\n")
    assert not recorded - surface, "promised, and gone"
    assert not surface - recorded, "public, and not recorded; if they are meant, copy target/surface-python3.txt"
