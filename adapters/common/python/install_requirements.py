"""A build step that installs the current folder's requirements.txt in FOLDER/packages.

It does nothing if they are there already, so it needs the network only once: python3 install_requirements.py FOLDER
"""

import shutil
import subprocess
import sys
from pathlib import Path

REQUIREMENTS = Path("requirements.txt")
PIP_INSTALL = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-input"]
PINNED = ["--no-user", "--require-hashes", "--only-binary", ":all:", "--requirement", str(REQUIREMENTS)]


def install(packages: Path) -> int:
    # A wheel may be compiled for one version of Python.
    wanted = f"{sys.version}\n".encode() + REQUIREMENTS.read_bytes()
    record = packages / "installed.txt"
    if record.is_file() and record.read_bytes() == wanted:
        return 0
    # pip would keep the files of another version.
    shutil.rmtree(packages, ignore_errors=True)
    status = subprocess.call([*PIP_INSTALL, *PINNED, "--target", str(packages)])
    if status == 0:
        packages.mkdir(parents=True, exist_ok=True)
        record.write_bytes(wanted)
    return status


if __name__ == "__main__":
    sys.exit(install(Path(sys.argv[1], "packages")))
