"""The planner's process and its folder, neither of which outlives the caller."""

import json
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any

_LAUNCHER = Path(__file__).absolute().parent / "planner/bin/planner"
_POLL_SECONDS = 0.05

# The planner keeps its own time limit. This is for one that hangs.
_GRACE_SECONDS = 10

# Waits for the end of its input, which comes when Python dies without unwinding. The library's
# parallel engine ends its losers in that way.
_UNDERTAKER = 'read -r _; kill -9 "$1"; rm -rf "$2" || { sleep 1; rm -rf "$2"; }'


@dataclass
class Run:
    """A planner that has been started."""

    process: subprocess.Popen[bytes]
    folder: Path
    log: IO[str]
    give_up_at: float
    overdue: bool = False

    def plans(self, output: IO[str] | None) -> Iterator[list[str]]:
        """The steps of each better plan, until the process ends. Copies its log to the output."""
        seen = None
        running = True
        while running:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(_POLL_SECONDS)
            running = self.process.poll() is None
            if running and time.monotonic() > self.give_up_at:
                self.overdue = True
                self.process.kill()
            if output is not None:
                output.write(self.log.read())
            # The file is taken away, so that a long plan is read only once.
            try:
                best = (self.folder / "best.plan").replace(self.folder / "taken.plan")
            except FileNotFoundError:
                continue
            lines = best.read_text().splitlines()
            cost = next(line for line in lines if line.startswith("; cost = "))
            if cost != seen:
                seen = cost
                yield [line for line in lines if line.startswith("(")]

    def answer(self) -> dict[str, Any] | None:
        """What ``--json`` wrote, with decimals as text."""
        file = self.folder / "result.json"
        return json.loads(file.read_bytes(), parse_float=str) if file.exists() else None

    def whole_log(self) -> str:
        self.log.seek(0)
        return self.log.read()


@contextmanager
def start(files: Mapping[str, str], arguments: Sequence[str], seconds: float) -> Iterator[Run]:
    """Runs the planner in a new folder that holds these files. The seconds may be infinite."""
    command = ["/bin/sh", str(_LAUNCHER), *arguments, "--best=best.plan", "--json=result.json"]
    if seconds < 1e9:
        command.append(f"--time-limit={max(seconds, 0.001):.3f}")
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="milplan-")))
        for name, content in files.items():
            (folder / name).write_text(content)
        with (folder / "log").open("wb") as log:
            planner = subprocess.Popen(
                command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=log
            )
        stack.enter_context(planner)
        stack.callback(planner.kill)
        undertaker = subprocess.Popen(
            ["/bin/sh", "-c", _UNDERTAKER, "sh", str(planner.pid), folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        stack.enter_context(undertaker)
        stack.callback(undertaker.kill)
        reader = stack.enter_context((folder / "log").open(encoding="utf-8", errors="replace"))
        yield Run(planner, folder, reader, time.monotonic() + max(seconds, 0) + _GRACE_SECONDS)
