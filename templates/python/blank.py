from conform import Failure, serve


def answer(key: str, data: bytes, folder: str, args: list[str]) -> bytes:
    # Call your own library here, with `data`, and return what it gives as bytes.
    # If it refuses the input, import Reject and raise Reject(message).
    raise Failure("the call is still to be written in driver.py")


if __name__ == "__main__":
    serve("my-library", answer)
