from __future__ import annotations

import os
import sys
from importlib.machinery import SourceFileLoader
from types import CodeType

from .imports import STANDARD_FOLDER, list_folder


def compile_local_sources_afresh() -> None:
    """A .pyc knows its source by size and whole seconds, so after a quick save it would run the code from before."""
    installed = tuple(
        os.path.join(folder, "")
        for folder in sys.path
        if folder == STANDARD_FOLDER or any(name.endswith(".dist-info") for name in list_folder(folder))
    )
    get_cached_code = SourceFileLoader.get_code

    def get_code(self: SourceFileLoader, fullname: str) -> CodeType | None:
        if self.path.startswith(installed):
            return get_cached_code(self, fullname)
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)

    # On the class, since the finders of editable installs make loaders of their own.
    SourceFileLoader.get_code = get_code  # type: ignore[assignment, method-assign]
