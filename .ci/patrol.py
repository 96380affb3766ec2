"""Runs the commands of the manual's patrol in a copy of its files, and checks what they print.

The shown lines must appear in that order, as in artifact.py. A command that shows nothing must
succeed. Run it from the root of the repository, with the command on the PATH.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from artifact import first_missing

PAGE = Path("docs/manual/patrol.md")
PICTURE = Path("docs/patrol.svg")


def words_of(picture: Path) -> list[str]:
    return re.findall(r">([^<]*)</text>", picture.read_text())


def faults(folder: Path) -> list[str]:
    blocks = re.findall(r"^```console\n(.*?)^```", PAGE.read_text(), flags=re.DOTALL | re.MULTILINE)
    sessions = [session for block in blocks for session in re.split(r"(?m)^\$ ", block)[1:]]
    variables: list[str] = []
    found = []
    for command, *shown in map(str.splitlines, sessions):
        if re.match(r"\w+=", command):
            variables.append(command)
            continue
        print(command)
        run = subprocess.run(
            ["bash", "-c", "\n".join([*variables, command])],
            cwd=folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        missing = first_missing(shown, run.stdout)
        is_refusal = bool(shown) and shown[0].startswith(("no cover:", "the plan fails:"))
        if missing is not None:
            found.append(f"{run.stdout}\nThe page shows {missing!r}, and the above lacks it")
        elif run.returncode != int(is_refusal):
            found.append(f"{run.stdout}\n{command} exited with {run.returncode}")
    drawn = folder / PICTURE.name
    if not drawn.exists() or words_of(drawn) != words_of(PICTURE):
        found.append(f"{PICTURE} is not the picture that the page's commands draw")
    return found


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        found = faults(Path(shutil.copytree("examples/patrol", scratch, dirs_exist_ok=True)))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
