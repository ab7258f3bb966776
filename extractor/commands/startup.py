"""Makes a command's own process start and stop quickly. A program that imports lcx is left as it is."""

import atexit
import gc
import os
import sys
from importlib.util import find_spec, module_from_spec


def prepare_process() -> None:
    """Call this before any heavy library is imported."""
    gc.set_threshold(1_000_000)  # records are many and seldom in cycles, so frequent collections find little
    atexit.register(gc.freeze)  # nor is the last one worth its time
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that lcx has no use for
    _defer("spacy")


def _defer(package: str) -> None:
    """Let a package's modules be imported without running its `__init__`, until something asks for a name from that.

    spaCy's loads its pipelines and its own command line, which take as long as the matchers that lcx uses.
    """
    spec = None if package in sys.modules else find_spec(package)
    if spec is None or spec.loader is None:
        return
    module, loader = module_from_spec(spec), spec.loader

    def missing(name: str) -> object:
        if name.startswith("_") or find_spec(f"{package}.{name}"):
            raise AttributeError(name)  # `from package import module` then imports it
        del vars(module)["__getattr__"]
        loader.exec_module(module)
        return getattr(module, name)

    vars(module)["__getattr__"] = missing
    sys.modules[package] = module
