"""Cohorts, and their colour sets."""

from collections.abc import Callable, Iterator
from typing import Any

from . import _declared
from ._handles import Handle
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
