"""Checks the layout: imports point one way, and the reference and the checker stay small and apart.

It reads each crate's `src`, and follows a name through `pub use` to the file that defines it.
Unit tests and comments are left out. Run it from the root of the repository.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

CRATES = ["src", "checker/src", "oracle/src", "maps/src", "python/src", "web/engine/src"]

# The parts of the library, lowest first. A part imports only parts of earlier rows.
LAYERS = [
    {"model"},
    {"problem", "reference"},
    {"planner"},
    {"released"},
    {"exact"},
    {"formats", "testkit"},
    {"job"},
    {"cli"},
]
# The lowest part that may import each of these crates.
LOWEST_USER = {
    "barrier_cover_checker": "exact",
    "barrier_cover_oracle": "exact",
    "barrier_cover_maps": "formats",
}
# Text that stands only in the modules whose names start with one of these.
ONLY_IN = {
    # The reference knows no Earth.
    r"geographiclib": ["problem::surface", "formats::earth", "formats::earth_zones"],
    # There is one way into the reference.
    r"\bInstance \{ \w+[:,]": ["planner::choose", "reference::instance"],
    # Whether there is one line or many is asked only to read, to validate and to choose a solver.
    r"lines(\(\))?\.len\(\) *[=<>!]=? *[12]\b": ["job::input"],
}
# Those who may import the narrower faces of Problem and Solution, such as Instance.
USERS_OF_RELEASED = ["released", "exact", "testkit", "formats::released"]

# The most lines, without tests, of the checker, and of the paper's algorithms with all they import.
MAX_CHECKER_LINES = 8900
MAX_PAPER_LINES = 2000
PAPER: list[Module] = [("reference", "paper", name) for name in ("a1", "a2", "depot", "min_num")]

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
        self.lines: dict[Module, int] = {}
        for file in sorted(root.rglob("*.rs")):
            parts = file.relative_to(root).with_suffix("").parts
            if parts != ("main",) and not any(part.endswith("tests") for part in parts):
                code = file.read_text().split("#[cfg(test)]\nmod tests {")[0]
                module = tuple(part for part in parts if part not in ("mod", "lib"))
                self.lines[module] = code.count("\n")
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


def is_in(module: Module, prefixes: list[str]) -> bool:
    return any(f"{'::'.join(module)}::".startswith(f"{prefix}::") for prefix in prefixes)


def strays(crate: Crate) -> Iterator[str]:
    for module in filter(None, crate.code):
        name = "::".join(module)
        for pattern, homes in ONLY_IN.items():
            if (found := re.search(pattern, crate.code[module])) and not is_in(module, homes):
                yield f"{name} has {found.group()!r}, which only {', '.join(homes)} may"
        uses_released = any(is_in(other, ["released"]) for other in crate.imports(module))
        if uses_released and not is_in(module, USERS_OF_RELEASED):
            yield f"{name} imports from released; use Problem and Solution"


def with_imports(crate: Crate, modules: list[Module]) -> set[Module]:
    found: set[Module] = set()
    waiting = set(modules)
    while waiting:
        module = waiting.pop()
        found.add(module)
        waiting |= crate.imports(module) - found
    return found


def oversized(library: Crate, checker: Crate) -> Iterator[str]:
    paper = sum(library.lines[module] for module in with_imports(library, PAPER))
    for name, lines, most in [
        ("the paper's algorithms", paper, MAX_PAPER_LINES),
        ("the checker", sum(checker.lines.values()), MAX_CHECKER_LINES),
    ]:
        print(f"{name}: {lines} lines")
        if lines > most:
            yield f"{name}: the limit is {most} lines"


def main() -> int:
    faults = [f"{root}: {circle}" for root in CRATES for circle in circles(Crate(Path(root)))]
    library = Crate(Path("src"))
    faults += [f"src: {fault}" for fault in [*upward_imports(library), *strays(library)]]
    faults += oversized(library, Crate(Path("checker/src")))
    if re.search(r"^barrier-cover", Path("checker/Cargo.toml").read_text(), flags=re.MULTILINE):
        faults.append("the checker depends on a crate of ours")
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
