# What the driver uses of the library, which is installed only when the driver is built.
from typing import IO

def load(file: IO[bytes], /) -> dict[str, object]: ...
