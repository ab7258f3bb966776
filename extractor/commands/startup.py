"""Makes a command's own process start and stop quickly. A program that imports lcx is left as it is."""

import atexit
import gc
import os
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType


def prepare_process() -> None:
    """Call this before any heavy library is imported."""
    gc.set_threshold(1_000_000)  # records are many and seldom in cycles, so frequent collections find little
    atexit.register(gc.freeze)  # nor is the last one worth its time
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that lcx has no use for
    if _SpacyFinder not in sys.meta_path:
        sys.meta_path.insert(0, _SpacyFinder)


def load_openpyxl() -> None:
    """Import it without NumPy, if that is not loaded yet. It would load NumPy only to know its types of number."""
    if "numpy" not in sys.modules:
        sys.modules["numpy"] = None  # type: ignore[assignment]
        try:
            import_module("openpyxl")
        finally:
            del sys.modules["numpy"]


class _SpacyFinder:
    """Lets spaCy's modules be imported without running its `__init__`, until something asks for a name from that.

    It loads spaCy's pipelines and its own command line, which take nearly as long as the matchers that lcx uses.
    """

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None, /) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name) if name == "spacy" else None
        if spec and spec.origin and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Deferring(name, spec.origin)
        return spec


class _Deferring(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        def missing(name: str) -> object:
            if name.startswith("_") or find_spec(f"{self.name}.{name}"):
                raise AttributeError(name)  # `from package import module` then imports it
            del vars(module)["__getattr__"]
            SourceFileLoader.exec_module(self, module)
            return getattr(module, name)

        vars(module)["__getattr__"] = missing
