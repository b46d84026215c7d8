"""Builds the planner of this checkout and puts it into the wheel."""

import re
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundlePlanner(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("the planner is bundled at build time, so install without -e")
        checkout = Path(self.root).resolve().parents[2]
        subprocess.run(["sh", checkout / "scripts/planner", "--version"], check=True)

        home = checkout / "target/planner"
        for file in [home / "LICENSE", home / "bin/planner", *home.glob("lib/**/*")]:
            # The JVM's class archive holds only for the folder in which it was recorded.
            if file.is_file() and ".jsa" not in file.suffixes:
                inside = "up_milplan/planner" / file.relative_to(home)
                build_data["force_include"][str(file)] = str(inside)

        # The solvers are native libraries, and none of them links to Python.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
