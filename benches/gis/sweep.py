"""Compares the reader's positions with PROJ's, for every horizontal system of EPSG.

It needs pyproj and cargo. It fails if an accepted system is further from PROJ than the error that
the note states, or a metre, or if too few projected systems are accepted in a spelling.
"""

import argparse
import json
import random
import re
import statistics
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import asdict, dataclass
from pathlib import Path

from pyproj import Geod

import truth
from common import ROOT, Position
from truth import Case

LEAST_SHARE = 0.95
EARTH = Geod(ellps="WGS84")
READER = ["cargo", "run", "--quiet", "-p", "barrier-cover-maps", "--example", "positions"]


@dataclass
class Answer:
    points: list[Position] | None = None
    notes: list[str] | None = None
    refusal: str | None = None

    def allowed(self) -> float:
        figures = re.findall(r"errs by about ([\d.]+) m", " ".join(self.notes or []))
        return max([1.0, *map(float, figures)])


def all_cases(codes: list[int], is_direct: bool, cache: Path | None) -> list[Case]:
    """A line of the cache holds the cases of one system."""
    known = {}
    if cache and cache.exists():
        for line in cache.read_text().splitlines():
            cases = [Case(**case) for case in json.loads(line)]
            known[cases[0].code] = cases
    for code in codes:
        if code not in known:
            known[code] = list(truth.cases(code, is_direct))
            if cache:
                with cache.open("a") as file:
                    print(json.dumps([asdict(case) for case in known[code]]), file=file)
    return [case for code in codes for case in known[code]]


def files_of(case: Case) -> list[list[int]]:
    """One file has all points. Another has one, whose error no other point can widen."""
    indices = list(range(len(case.own)))
    random.Random(case.code).shuffle(indices)
    return [indices, indices[-1:]] if indices else []


def read(cases: list[Case]) -> list[list[Answer]]:
    lines = []
    for case in cases:
        system = {"type": "name", "properties": {"name": case.text}}
        for file in files_of(case):
            points = [case.own[index] for index in file]
            lines.append(json.dumps({"type": "MultiPoint", "crs": system, "coordinates": points}))
    output = subprocess.check_output(READER, input="\n".join(lines), text=True, cwd=ROOT)
    answers = (Answer(**json.loads(line)) for line in output.splitlines())
    return [[next(answers) for _ in files_of(case)] for case in cases]


def fault(case: Case, answers: list[Answer], places: list[Position | None]) -> str | None:
    """What is wrong, if a point is further from its place than the note allows."""
    for file, answer in zip(files_of(case), answers, strict=True):
        if answer.points is None:
            continue
        for index, point in zip(file, answer.points, strict=True):
            place = places[index]
            if place and not (off := EARTH.inv(*point, *place)[2]) <= answer.allowed():
                return f"EPSG:{case.code}, {case.spelling}: {off:.1f} m off; {answer.notes}"
    return None


def judge(cases: list[Case], answers: list[list[Answer]], options: argparse.Namespace) -> bool:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    errors = []
    close = outside = 0
    by_code = {case.code: case for case in cases if case.spelling == "code"}
    for case, own in zip(cases, answers, strict=True):
        count = counts[case.spelling]
        if not own:
            count["not written"] += 1
            continue
        is_accepted = all(answer.refusal is None for answer in own)
        witness = case
        if any(case.truth):
            kind = "projected" if case.is_projected else "geographic"
            count[kind] += 1
            count[f"{kind} accepted"] += is_accepted
            if options.verbose and not is_accepted:
                print(f"refused EPSG:{case.code}, {case.spelling}: {own[0].refusal}")
            if is_accepted and case.spelling == "code":
                errors.append(own[1].allowed())
                outside += "outside" in str(own[1].notes)
                close += not fault(case, [Answer(), Answer(own[1].points)], case.truth)
        else:
            # The text has lost its datum, or there is no shift. The code's truth may still judge.
            count["no shift"] += 1
            count["no shift, accepted"] += is_accepted
            if len(by_code[case.code].truth) == len(case.truth):
                witness = by_code[case.code]
            count["not judged"] += is_accepted and not any(witness.truth)
            if is_accepted and not all(answer.notes for answer in own):
                count["wrong"] += 1
                print(f"EPSG:{case.code}, {case.spelling}: taken for WGS 84 in silence")
        if problem := fault(case, own, witness.truth):
            sound = [
                None if truth.is_astray(witness, index, options.direct) else place
                for index, place in enumerate(witness.truth)
            ]
            verdict = "wrong" if fault(case, own, sound) else "PROJ astray"
            count[verdict] += 1
            print(f"{verdict}: {problem}")
    titles = ["projected", "projected accepted", "geographic", "geographic accepted", "wrong"]
    titles += ["PROJ astray", "no shift", "no shift, accepted", "not judged", "not written"]
    print(f"{len(by_code)} systems\n| spelling | share | {' | '.join(titles)} |")
    passes = True
    for spelling, count in counts.items():
        share = count["projected accepted"] / max(count["projected"], 1)
        print(f"| {spelling} | {share:.1%} | {' | '.join(str(count[key]) for key in titles)} |")
        passes &= (options.deprecated or share >= LEAST_SHARE) and not count["wrong"]
    if len(errors) < 2:
        return passes
    print(f"Of {len(errors)} single points under a code, {close} are within a metre of PROJ's")
    print(f"{outside} of them are said to lie outside the area of every shift")
    marks = statistics.quantiles(errors, n=100)
    print(
        f"Errors stated for a code: median {marks[49]} m, 90% {marks[89]} m, most {max(errors)} m"
    )
    return passes


def can_fail(cases: list[Case], answers: list[list[Answer]]) -> bool:
    """Whether every truth is found wrong once it is moved well past the stated error."""
    missed = tried = 0
    for case, own in zip(cases, answers, strict=True):
        if own and own[0].points and any(case.truth) and not fault(case, own, case.truth):
            step = 2.1 * own[0].allowed()
            moved = [place and EARTH.fwd(*place, 0, step)[:2] for place in case.truth]
            tried += 1
            missed += fault(case, own, moved) is None
    print(f"Control: {tried - missed} of {tried} moved truths were found wrong")
    return tried > 0 and missed == 0


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, help="take so many systems, by the seed")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--cache", type=Path, help="a file that keeps PROJ's answers")
    parser.add_argument("--direct", action="store_true", help="have PROJ go to WGS 84 in one call")
    parser.add_argument("--deprecated", action="store_true", help="take the withdrawn systems")
    parser.add_argument("--verbose", action="store_true", help="list the refusals")
    options = parser.parse_args()
    codes = truth.codes(options.deprecated)
    random.Random(options.seed).shuffle(codes)
    cases = all_cases(codes[: options.sample], options.direct, options.cache)
    answers = read(cases)
    return all([judge(cases, answers, options), can_fail(cases, answers)])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
