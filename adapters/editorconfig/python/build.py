"""Gathers the pinned library, the driver and its loop in one folder: python3 build.py FOLDER [CACHE]"""

import compileall
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMON = HERE / "../../common/python"


def build(folder: Path, cache: Path) -> int:
    status = subprocess.call([sys.executable, COMMON / "install_requirements.py", cache], cwd=HERE)
    if status != 0:
        return status
    shutil.copytree(cache / "packages", folder, dirs_exist_ok=True)
    for source in (HERE / "driver.py", COMMON / "conform.py"):
        shutil.copyfile(source, folder / source.name)
    return 0 if compileall.compile_dir(folder, quiet=1) else 1


if __name__ == "__main__":
    sys.exit(build(Path(sys.argv[1]), Path(sys.argv[-1]).resolve()))
