#!/usr/bin/env python3
"""Asks Z3 about what `halftruth export` writes, and holds that against `halftruth solve`.

exported.py BINARY [FILE...]    the files, or else the case files and generated problems
"""

import json
import subprocess
import sys
from pathlib import Path

import z3

import levels
from race import AS_SMT

CASES = Path(__file__).parent.parent / "cases"
# The exit status where an answer is `unknown`, as it may be with products beside sums.
SOME_UNKNOWN = 3
AWKWARD_NAMES = "logic godel 3\nassume ite & größe' -> minimum >= 1/2\nassume ite = 1\ncheck größe' <= minimum\nsat\n"
ROOTS = "logic product\nassume p^(2/3) >= 1/2\ncheck p >= sqrt(1/8)\ncheck p > sqrt(1/8)\ncheck p -> 0 = 0\n"


def output(command: list[str], text: str) -> str:
    run = subprocess.run(command, input=text, check=False, capture_output=True, encoding="utf-8", timeout=60)
    assert run.returncode in (0, SOME_UNKNOWN), run.stderr
    return run.stdout


def verdicts(binary: str, text: str) -> tuple[list[str], list[str]]:
    """Ours and Z3's, in the words of SMT-LIB."""
    results = json.loads(output([binary, "solve", "--json", "-"], text))["results"]
    ours = [AS_SMT.get(result["answer"], "unknown") for result in results if result["query"] in ("sat", "check")]
    if not ours:
        return [], []
    context = z3.Context()
    theirs = z3.Z3_eval_smtlib2_string(context.ref(), output([binary, "export", "-"], text)).split()
    decided = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != "unknown"]
    return [our for our, _ in decided], [their for _, their in decided]


def main(binary: str, *paths: str) -> int:
    files = [Path(path) for path in paths] or sorted(path for level in ("core", "full", "logics") for path in CASES.glob(f"{level}/*.rvl"))
    problems = {str(path): path.read_text(encoding="utf-8") for path in files}
    if not paths:
        problems |= {"awkward names": AWKWARD_NAMES, "roots": ROOTS}
        for level, count in (("full", 60), ("logics", 60), ("pure", 15), ("mixed", 15), ("predicates", 10)):
            problems |= {f"{level} {seed}": levels.text(level, seed) for seed in range(count)}
    agreed = failed = 0
    for name, text in problems.items():
        ours, theirs = verdicts(binary, text)
        if ours == theirs:
            agreed += len(ours)
        else:
            failed += 1
            print(f"{name}: we answer {ours}, Z3 answers {theirs}")
    print(f"Z3 agrees on {agreed} exported queries; {failed} problems differ")
    return 1 if failed or not agreed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
