"""A workbench for DNA k-mer collections.

    import kmerlab as kl
    reads = kl.build("reads_?.fq.gz", k=31, min_count=2)
    len(reads & kl.build("virus.fa"))

Every script function of kmerlab is here, in snake case: dir(kl) lists them, and help(kl.build) explains one. The JVM
starts in this process when the first is used.
"""

from typing import Any

from . import _declared, _jvm
from ._cohorts import Cohort, ColourSet
from ._errors import KmerlabError, KmerlabWarning, UsageError
from ._handles import Handle, display, handle_class
from ._sequences import Kmer, Sequence, Sequences, gc, kmers, reverse_complement, save_sequences
from ._sets import Batch, KmerCollection, KmerExpression, KmerSet, from_kmers
from ._tables import Row, Table, table
from ._words import decode, encode

_WRITTEN = (
    *(Batch, Cohort, ColourSet, Handle, Kmer, KmerCollection, KmerExpression, KmerSet, Row, Sequence, Sequences, Table),
    *(KmerlabError, KmerlabWarning, UsageError, decode, display, encode, from_kmers, save_sequences, table),
    *(gc, kmers, reverse_complement),
)

_jvm.find_jdk()


def __getattr__(name: str) -> Any:
    """Makes a function from its declaration, or the class of a handle, when it is first asked for."""
    found: Any = None
    if name == "__all__":
        found = sorted({*(written.__name__ for written in _WRITTEN), *_declared.function_names()})
    elif name == "__version__":
        found = _jvm.java("dev.kmerlab.Kmerlab").version()
    elif name[:1].isupper():
        found = handle_class(name)
    elif not name.startswith("_"):
        found = _declared.function(name)
    if found is None:
        hint = "" if name.startswith("_") else _declared.suggestion(name, __getattr__("__all__"))
        raise AttributeError(f"module 'kmerlab' has no attribute '{name}'{hint}")
    globals()[name] = found
    return found


def __dir__() -> list[str]:
    return list(__getattr__("__all__"))
