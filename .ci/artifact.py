"""Runs each command on the pages for reviewers, and checks the output that they show for it.

The shown lines must appear in that order. A line that ends in … need only start as shown.
Run it from the root of the repository, with the command on the PATH.
"""

import re
import subprocess
import sys
import time
from pathlib import Path

PAGES = [Path("docs/artifact.md"), Path("formal/README.md")]


def first_missing(shown: list[str], output: str) -> str | None:
    rest = iter(output.splitlines())
    for line in shown:
        start = line.removesuffix("…")
        if not any(found.startswith(start) if start != line else found == line for found in rest):
            return line
    return None


def main() -> int:
    text = "".join(page.read_text() for page in PAGES)
    blocks = re.findall(r"^```console\n(.*?)^```", text, flags=re.DOTALL | re.MULTILINE)
    sessions = [session for block in blocks for session in re.split(r"(?m)^\$ ", block)[1:]]
    failures = 0 if sessions else 1
    for command, *shown in map(str.splitlines, sessions):
        started = time.monotonic()
        run = subprocess.run(
            ["bash", "-c", command],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        missing = first_missing(shown, run.stdout) if shown else "any output"
        print(f"{time.monotonic() - started:5.1f} s  {command}")
        if missing is not None:
            print(
                f"{run.stdout}\nThe page shows {missing!r}, and the above lacks it", file=sys.stderr
            )
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
