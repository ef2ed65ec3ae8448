#!/usr/bin/env python3
"""Tries input as people type and save it:  typed.py BINARY CASES.json

A case has `typed` (saved in `encoding`, UTF-8 by default) and either `clean`, whose answers it must share, or `error`:
a pattern that the first error's message or help must match, on line `line` (1 by default).
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from oracle import answer
from rvl import parse


def fault(binary: str, case: dict[str, Any]) -> str | None:
    typed = case["typed"].encode(case.get("encoding", "utf-8"))
    run = subprocess.run([binary, "solve", "--json", "-"], input=typed, check=False, capture_output=True, timeout=30)
    try:
        output = json.loads(run.stdout)
    except ValueError:
        return f"no JSON, exit {run.returncode}"
    if "clean" in case:
        problem = parse(case["clean"])
        expected = [answer(problem, query) for query in problem.queries]
        got = [result["answer"] for result in output.get("results", [])]
        return None if got == expected else f"{got or output}, should be {expected}"
    error = (output.get("errors") or [{}])[0]
    named = re.search(case["error"], f"{error.get('message')} {error.get('help')}", re.IGNORECASE)
    return (
        None
        if named and run.returncode == 2 and error.get("line") == case.get("line", 1)
        else f"{output}, should name {case['error']}"
    )


def main(binary: str, path: str) -> int:
    cases = json.loads(Path(path).read_text())
    faults = [f"{case['typed']!r}: {found}" for case in cases if (found := fault(binary, case))]
    print(*faults, f"{len(cases) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
