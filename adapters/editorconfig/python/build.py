"""Gathers the installed library, the driver and its loop in one folder: python3 build.py PACKAGES FOLDER"""

import compileall
import shutil
import sys
from pathlib import Path

HERE = Path(__file__).parent


def build(packages: Path, folder: Path) -> int:
    shutil.copytree(packages, folder, dirs_exist_ok=True)
    for source in (HERE / "driver.py", HERE / "../../common/python/conform.py"):
        shutil.copyfile(source, folder / source.name)
    return 0 if compileall.compile_dir(folder, quiet=1) else 1


if __name__ == "__main__":
    sys.exit(build(Path(sys.argv[1]), Path(sys.argv[2])))
