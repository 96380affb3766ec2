"""Shows that the proofs and their check can fail. Run `formal/check` first; this takes minutes.

It weakens each comparison of the checker in turn, in two ways, and expects a proof to break while
the weakened file still compiles. It also plants an unfinished proof and an axiom.
Names of files in checker/ as arguments, such as Laps.v, limit it to weakening those.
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
        if sys.argv[1:] and file.name not in sys.argv[1:]:
            continue
        text = file.read_text()
        has_fractions = re.search(r"\bNumbers\b", text) or file.stem == "Numbers"
        scopes = ["Z", "Q"] if has_fractions else ["Z"]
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


def make(folder: Path, file: Path) -> subprocess.CompletedProcess[str]:
    command = ["timeout", "600", "make", "-C", str(folder), f"{file}o"]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def proofs_to_try(file: Path, text: str) -> list[Path]:
    """First the proofs that name the changed definition, which saves time, and then all of them."""
    changed = re.findall(r"^(?:Definition|Fixpoint) (\w+)", text[: text.rindex("??")], re.MULTILINE)
    proofs = sorted((SOURCE / "soundness").glob("*.v"), key=lambda own: file.stem not in own.stem)
    words = (rf"\b{file.stem}\b", rf"\b{changed[-1]}\b")
    likely = [own for own in proofs if all(re.search(word, own.read_text()) for word in words)]
    return [own.relative_to(SOURCE) for own in [*likely, SOURCE / "soundness/VerifySound.v"]]


def fate(mutant: Mutant) -> str:
    name, file, text = mutant
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(BUILD, Path(folder) / "formal")
        (copy / file).write_text(text)
        runs = (make(copy, target) for target in [file, *proofs_to_try(file, text)])
        failed = next((run for run in runs if run.returncode != 0), None)
    if failed is None:
        result = "SURVIVES"
    elif re.search(r'File "\./soundness/[^\n]*\nError', failed.stderr):
        result = "breaks a proof"
    else:
        result = "DOES NOT COMPILE"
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
