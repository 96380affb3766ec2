"""Checks that imports point one way: no circle of files, and no layer that imports a higher one.

It reads each crate's `src`, and follows a name through `pub use` to the file that defines it.
Unit tests and comments are left out. Run it from the root of the repository.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

CRATES = ["src", "oracle/src", "maps/src", "python/src"]

# The parts of the library, lowest first. A part imports only parts of earlier rows.
LAYERS = [
    {"root"},
    {"model"},
    {"options", "bound"},
    {"paper", "sweep", "path"},
    {"fptas"},
    {"solve"},
    {"exact", "network"},
    {"formats", "testkit"},
    {"job"},
    {"cli"},
]
# The lowest part that may import each of our other crates.
LOWEST_USER = {"barrier_cover_oracle": "exact", "barrier_cover_maps": "formats"}

USE = re.compile(r"^\s*(pub(?:\(\w+\))? )?use ([^;]+);", re.MULTILINE)
INLINE = re.compile(r"(?<![:\w])[a-z_]+(?:::\w+)+")


def expanded(tree: str) -> Iterator[Module]:
    """The paths of a `use` tree such as `a::{b, c::{d, self}}`."""
    groups: list[list[str]] = [[]]
    path: list[str] = []
    for token in re.findall(r"\w+|[{},]", re.sub(r" as \w+", "", tree) + ","):
        if token == "{":
            groups.append(groups[-1] + path)
        elif token not in ",}":
            path = [*path, token]
            continue
        elif path:
            yield tuple(name for name in groups[-1] + path if name != "self")
        if token == "}":
            groups.pop()
        path = []


class Crate:
    """The modules of one crate, with their code."""

    def __init__(self, root: Path) -> None:
        self.code: dict[Module, str] = {}
        for file in sorted(root.rglob("*.rs")):
            parts = file.relative_to(root).with_suffix("").parts
            if parts != ("main",) and not any(part.endswith("tests") for part in parts):
                code = file.read_text().split("#[cfg(test)]\nmod tests {")[0]
                module = tuple(part for part in parts if part not in ("mod", "lib"))
                self.code[module] = re.sub(r"^\s*//.*", "", code, flags=re.MULTILINE)

    def paths(self, module: Module, *, is_public: bool) -> list[Module]:
        uses = USE.findall(self.code[module])
        return [path for pub, tree in uses if bool(pub) == is_public for path in expanded(tree)]

    def home(self, module: Module, path: Module) -> Module | None:
        """The module that defines what `path` names in `module`, if it is in this crate."""
        if not path:
            return module
        name, rest = path[0], path[1:]
        if name in ("crate", "super"):
            return self.within(module[:-1] if name == "super" else (), rest)
        return self.within(module, path) if (*module, name) in self.code else None

    def within(self, module: Module, path: Module) -> Module | None:
        if not path or path[0] == "super":
            return self.home(module, path)
        if (*module, path[0]) in self.code:
            return self.within((*module, path[0]), path[1:])
        for used in self.paths(module, is_public=True) + self.paths(module, is_public=False):
            if used[-1] == path[0]:
                return self.home(module, used + path[1:])
        return module

    def imports(self, module: Module) -> set[Module]:
        inline = INLINE.findall(USE.sub("", self.code[module]))
        paths = self.paths(module, is_public=False) + [tuple(p.split("::")) for p in inline]
        homes = (self.home(module, path) for path in paths)
        return {home for home in homes if home is not None and home != module}


def circles(crate: Crate) -> Iterator[str]:
    graph = {module: crate.imports(module) for module in crate.code}
    while True:
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            circle: list[Module] = error.args[1][::-1]
            yield "a circle: " + " -> ".join("::".join(module) or "crate" for module in circle)
            graph[circle[0]].remove(circle[1])
        else:
            return


def upward_imports(crate: Crate) -> Iterator[str]:
    row = {part: index for index, parts in enumerate(LAYERS) for part in parts}
    for module in filter(None, crate.code):
        for other in filter(None, crate.imports(module)):
            if other[0] != module[0] and row[other[0]] >= row[module[0]]:
                yield f"{'::'.join(module)} imports {'::'.join(other)}, which is not below it"
        for name, lowest in LOWEST_USER.items():
            if name in crate.code[module] and row[module[0]] < row[lowest]:
                yield f"{'::'.join(module)} imports {name}, which only {lowest} and above may"


def main() -> int:
    faults = [f"{root}: {circle}" for root in CRATES for circle in circles(Crate(Path(root)))]
    faults += [f"src: {fault}" for fault in upward_imports(Crate(Path("src")))]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
