# The part of the library that the driver uses, so that it type-checks before the library is fetched.

__version__: str
VERSION: tuple[int | str, ...]

class _FnmatchModule:
    _cache: dict[str, object]

fnmatch: _FnmatchModule

class EditorConfigError(Exception): ...

class EditorConfigHandler:
    def __init__(self, filepath: str, conf_filename: str, version: tuple[int | str, ...]) -> None: ...
    def get_configurations(self) -> dict[str, str]: ...
