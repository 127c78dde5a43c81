from collections.abc import Iterable

class Registry:
    def with_contents(self, pairs: Iterable[tuple[str, object]], *, default_specification: object) -> Registry: ...
