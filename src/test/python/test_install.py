"""The other tests run on the wheel. This one installs the last commit from a git URL."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from problems import CHECKOUT

SCRIPT = """
import problems, up_milplan
print(up_milplan.__file__, problems.solve(problems.counter(2, 6)).metrics["cost"])
"""


def test_an_install_from_git_plans_with_only_java(tmp_path: Path) -> None:
    site, tools = tmp_path / "site packages", tmp_path / "bin"
    url = f"git+{CHECKOUT.as_uri()}#subdirectory=src/main/python"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-cache-dir"]
    subprocess.run([*pip, "--target", site, url], check=True)

    tools.mkdir()
    for program in ("java", "readlink", "rm"):
        (tools / program).symlink_to(shutil.which(program))
    path = os.pathsep.join([str(site), str(Path(__file__).parent)])
    output = subprocess.check_output(
        [sys.executable, "-c", SCRIPT], env={"PATH": tools, "PYTHONPATH": path}, text=True
    )
    assert output.endswith(f"{site}/up_milplan/__init__.py 3\n")
