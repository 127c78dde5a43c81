# What the driver uses of the library, which is installed only when the driver is built.
from collections.abc import Iterator

__version__: str

def parse(stream: bytes) -> Iterator[Event]: ...
def safe_load_all(stream: bytes) -> Iterator[object]: ...

class YAMLError(Exception): ...
class Event: ...
class StreamStartEvent(Event): ...
class StreamEndEvent(Event): ...

class DocumentStartEvent(Event):
    explicit: bool

class DocumentEndEvent(Event):
    explicit: bool

class CollectionStartEvent(Event):
    anchor: str | None
    tag: str | None
    flow_style: bool

class MappingStartEvent(CollectionStartEvent): ...
class MappingEndEvent(Event): ...
class SequenceStartEvent(CollectionStartEvent): ...
class SequenceEndEvent(Event): ...

class ScalarEvent(Event):
    anchor: str | None
    tag: str | None
    style: str | None
    value: str

class AliasEvent(Event):
    anchor: str
