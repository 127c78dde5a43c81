"""Gathers the pinned library, the driver and its loop in one folder: python3 build.py FOLDER"""

import compileall
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def build(folder: Path) -> int:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-input", "--no-user"]
    pinned = ["--require-hashes", "--only-binary", ":all:", "--requirement", str(HERE / "requirements.txt")]
    status = subprocess.call([*pip, *pinned, "--target", str(folder)])
    if status != 0:
        return status
    for source in (HERE / "driver.py", HERE / "../../common/python/conform.py"):
        shutil.copyfile(source, folder / source.name)
    return 0 if compileall.compile_dir(folder, quiet=1) else 1


if __name__ == "__main__":
    sys.exit(build(Path(sys.argv[1])))
