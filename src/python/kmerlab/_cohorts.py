"""Cohorts, and their colour sets."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

import jpype

from . import _declared
from ._calls import patiently
from ._handles import Handle, from_java
from ._sets import KmerExpression


class ColourSet(Handle, wraps="dev.kmerlab.value.ColourSetRow"):
    """Samples that hold the same k-mers. It unpacks as holders and the number of those k-mers."""

    _is_quick = True

    def __iter__(self) -> Iterator[Any]:
        return iter((self.holders(), self.kmers()))


class Cohort(Handle):
    """Many samples in one index. It works as a mapping from their names to their sets."""

    def __len__(self) -> int:
        return int(self._java.size())

    def __iter__(self) -> Iterator[str]:
        return iter(self.names())

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and bool(self._java.names().contains(name))

    def __getitem__(self, name: str) -> KmerExpression:
        sample: KmerExpression = self.sample(name)
        return sample

    def where(self, test: Callable[..., object], /) -> KmerExpression:
        """The k-mers whose holders pass a test, each counted by how many those are.

        The test gets a list of names, and if it needs a second argument their counts. It is called at once, and once
        for each colour set.
        """
        needed = [one for one in inspect.signature(test).parameters.values() if one.default is one.empty]

        def passes(*holders_and_counts: Any) -> bool:
            return bool(test(*map(from_java, holders_and_counts[: 2 if len(needed) == 2 else 1])))

        chosen: KmerExpression = from_java(
            patiently(self._java.where, jpype.JObject(passes, "java.util.function.BiPredicate"))
        )
        return chosen

    def select(self, /, *names: Any, **columns: Any) -> "Cohort":
        """The samples of some names, with some values in the sheet's columns, or whose row passes a function."""
        chosen: Cohort = _declared.call("select", self, *self._named(names), **columns)
        return chosen

    def without(self, /, *names: Any, **columns: Any) -> "Cohort":
        """All but those that select would give."""
        others: Cohort = _declared.call("without", self, *self._named(names), **columns)
        return others

    def _named(self, given: tuple[Any, ...]) -> list[Any]:
        def passing(test: Callable[..., object]) -> list[str]:
            return [name for name, row in zip(self, self.samples(), strict=True) if test(row)]

        return [passing(one) if callable(one) else one for one in given]
