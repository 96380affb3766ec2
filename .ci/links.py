"""Checks that each link, anchor and path of a source file in the docs leads somewhere.

Run it from the root of the repository.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

LINK = re.compile(r"\]\((?!https?:)([^)\s#]*)(?:#([^)\s]+))?\)")
FOLDERS = "src|checker|oracle|maps|python|tests|benches|docs|formal|web"
SOURCE = re.compile(rf"`((?:{FOLDERS})/[\w./-]*)[`:]")


def prose(page: Path) -> str:
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_ends(page: Path) -> Iterator[str]:
    for path, anchor in LINK.findall(prose(page)):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{path}#{anchor}".rstrip("#")
    yield from (path for path in SOURCE.findall(prose(page)) if not Path(path).exists())


def main() -> int:
    pages = [*Path().glob("*.md"), *Path().glob("*/README.md"), *Path("docs").rglob("*.md")]
    faults = [f"{page}: {end} is missing" for page in pages for end in dead_ends(page)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
