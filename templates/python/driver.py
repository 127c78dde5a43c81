from conform import Failure, Reject, serve


def answer(key: str, data: bytes, folder: str, args: list[str]) -> bytes:
    if key != "shout":
        raise Failure(f"unknown key {key}")
    if not data:
        raise Reject("empty input")
    # Call your own library here, and return what it gives as bytes.
    return data.upper()


if __name__ == "__main__":
    serve("shout 0.1.0", answer)
