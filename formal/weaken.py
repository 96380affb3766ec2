"""Shows that the proofs and their check can fail. Run `formal/check` first; this takes minutes.

It weakens each comparison of the checker in turn, in two ways, and expects a proof to break while
the checker itself still compiles. It also plants an unfinished proof and an axiom.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SOURCE = Path(__file__).resolve().parent
BUILD = SOURCE.parent / "target/formal"

# A comment or the declaration of a notation, which is skipped, or else a comparison.
COMPARISON = re.compile(r"\(\*.*?\*\)|^Infix[^\n]*|(<=\?|<\?|=\?)", re.DOTALL | re.MULTILINE)

# What stands in for a comparison. It stays one, so that the tactics still know its form.
SAME = {"<=?": "a <=? b", "<?": "a <? b", "=?": "a =? b"}
WEAKER = {
    "always true": {"<=?": "a * 0 <=? b * 0", "<?": "a * 0 <? b * 0 + 1", "=?": "a * 0 =? b * 0"},
    "a little weaker": {"<=?": "a <=? b + 1", "<?": "a <=? b", "=?": "a <=? b"},
}

Mutant = tuple[str, Path, str]


def mutants(ways: dict[str, dict[str, str]]) -> Iterator[Mutant]:
    for file in sorted((SOURCE / "checker").glob("*.v")):
        text = file.read_text()
        scopes = ["Z", "Q"] if "QArith" in text else ["Z"]
        for found in (found for found in COMPARISON.finditer(text) if found[1]):
            line = text.count("\n", 0, found.start()) + 1
            header = text.rindex("\n\n", 0, found.start())
            for way, bodies in ways.items():
                notations = "".join(
                    f'\nLocal Notation "a ?? b" := ({bodies[found[1]]})%{scope}'
                    f" (at level 70, only parsing) : {scope}_scope."
                    for scope in scopes
                )
                before, after = text[header : found.start()], text[found.end() :]
                changed = f"{text[:header]}{notations}{before}??{after}"
                yield f"{file.name}:{line} {found[1]} {way}", file.relative_to(SOURCE), changed


def succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def fate(mutant: Mutant) -> str:
    name, file, text = mutant
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(BUILD, Path(folder) / "formal")
        (copy / file).write_text(text)
        if not succeeds("make", "-C", copy, "checker/CheckBound.vo", "checker/CheckPlan.vo"):
            result = "DOES NOT COMPILE"
        else:
            proofs = (f"soundness/{part}Sound.vo" for part in ["Plan", "NoCover", "Bound"])
            result = "SURVIVES" if succeeds("make", "-C", copy, *proofs) else "breaks a proof"
    print(f"{name}: {result}", flush=True)
    return result


def is_refused(proof: str, complaint: str) -> bool:
    """Whether `check` refuses this proof of Lemma 1, with this complaint."""
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(SOURCE, Path(folder) / "formal")
        theorems = (copy / "Theorems.v").read_text()
        (copy / "Theorems.v").write_text(re.sub(r"Definition lemma_1 .*", proof, theorems))
        run = subprocess.run([copy / "check"], capture_output=True, text=True, check=False)
    return run.returncode == 1 and complaint in run.stderr


def main() -> int:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        unfinished = pool.submit(
            is_refused, "Lemma lemma_1 : Problem.lemma_1. Admitted.", "unfinished"
        )
        assumed = pool.submit(is_refused, "Axiom lemma_1 : Problem.lemma_1.", "Theorems.lemma_1")
        # As a control, one comparison of each file is replaced by itself, and must survive.
        controls = {mutant[1]: mutant for mutant in mutants({"unchanged": SAME})}.values()
        is_fair = set(pool.map(fate, controls)) == {"SURVIVES"}
        fates = list(pool.map(fate, mutants(WEAKER)))
    broken = fates.count("breaks a proof")
    print(f"{broken} of {len(fates)} weakened checkers break a proof")
    print(f"refused: an unfinished proof {unfinished.result()}, an axiom {assumed.result()}")
    is_refusing = unfinished.result() and assumed.result()
    return 0 if 0 < broken == len(fates) and is_fair and is_refusing else 1


if __name__ == "__main__":
    sys.exit(main())
