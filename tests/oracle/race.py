#!/usr/bin/env python3
"""Times the command line beside Z3, Yices, HiGHS and CaDiCaL on the same problems, in one run.

    race.py BINARY [--seed N] [--limit SECONDS] [--runs N] [--goal RATIO] [GROUP...]     BINARY may be `none`

Z3 and Yices get both encodings of smtlib.py, HiGHS each `bounds`, and CaDiCaL classical logic. Of the first two only Z3
can optimise or take products, and only HiGHS gets a problem with several queries. HiGHS is timed inside its solve and the
others as whole processes; writing an encoding is not timed. A ratio is our time over the fastest of those runs; a run
without an answer counts as the limit.
"""

import argparse
import hashlib
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import dimacs
import generate
import milp
import smtlib
from rvl import Problem, Query, parse

COLUMNS = ["godel-unsat", "godel-sat", "lukasiewicz-trivial", "lukasiewicz-unsat", "lukasiewicz-sat"]
AS_SMT = {"satisfiable": "sat", "not entailed": "sat", "unsatisfiable": "unsat", "entailed": "unsat"}
CACHE = Path(tempfile.gettempdir()) / "rvl-race"


def groups(seed: int) -> dict[str, list[tuple[Any, ...]]]:
    seeds, logics = range(seed, seed + 3), ["lukasiewicz", "godel"]
    return {
        "ksat": [("ksat", 12, column, seed) for column in COLUMNS],
        "stress": [("stress", 10000, logic, ends) for logic in logics for ends in ("open", "closed")],
        "tautologies": [("rothenberg", 500), ("de_bruijn", 10), ("de_bruijn", 20)],
        "rules": [("rules", 5000, logic, seed) for logic in logics],
        "clausal": [("clausal", 500, 1000, s) for s in seeds],
        "planted": [("planted", 40, 100, s) for s in seeds],
        "digits": [("planted", 40, 100, s, "lukasiewicz", 17) for s in seeds],
        "three_sat": [("three_sat", 175, s) for s in seeds],
        "network": [("network", 8, 3, s) for s in seeds],
        "wide_network": [("network", width, depth, seed) for width, depth in ((12, 4), (20, 3), (10, 5))],
        "chain": [("chain", n, seed) for n in (60, 100)] + [("long_numbers", n, seed) for n in (350, 700)],
        "similarity": [("similarity", 30, s) for s in seeds],
        "classical": [("classical", 225, s) for s in seeds] + [("pigeons", 8)],
        "equivalences": [("mirror", 20, logic) for logic in logics] + [("parity", 24, s) for s in seeds],
        "transitivity": [("transitivity", n) for n in (200, 1000)],
        "pure": [("rules", 1000, "product", seed)] + [("planted", 20, 50, s, "pure") for s in seeds],
        "mixed": [("planted", 10, 20, s, "mixed") for s in seeds],
        "product_clauses": [("product_clauses", n, k * n, s) for n, k in ((20, 3), (40, 2), (40, 4)) for s in seeds],
        "mixed_clauses": [("product_clauses", n, 2 * n, s, "mixed") for n in (20, 40) for s in seeds],
    }


def timed(command: list[str | Path], limit: float, runs: int) -> tuple[float, str | None]:
    """The median time and the output; no output where the limit was reached."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        try:
            output = subprocess.run(command, check=False, capture_output=True, text=True, timeout=limit).stdout
        except subprocess.TimeoutExpired:
            return limit, None
        times.append(time.perf_counter() - start)
    return statistics.median(times), output


def entrants(problem: Problem) -> list[tuple[str, Callable[[Problem, Query], str], str]]:
    """Each command that takes the problem, with an encoding for it and the suffix of its file."""
    if len(problem.queries) > 1:
        return []
    if problem.logic == "product":
        return [("z3", smtlib.direct, "smt2")]
    solvers = ["z3"] if problem.queries[0].kind == "bounds" else ["yices-smt2", "z3"]
    smt = [(solver, encoding, "smt2") for encoding in (smtlib.one_sided, smtlib.direct) for solver in solvers]
    return [("cadical -q -n", dimacs.tseitin, "cnf"), *smt] if problem.levels == 2 else [*smt]


def fastest_peer(path: Path, options: argparse.Namespace) -> tuple[float, str, str | None, list[float] | None]:
    """Each peer on each encoding, cut off once it is slower than the best so far. Last come the ends that HiGHS found."""
    problem = parse(path.read_text())
    best: tuple[float, str, str | None] = (options.limit, "none", None)
    ends = None
    if problem.queries[0].kind == "bounds":
        seconds, ends = milp.bounds(problem, options.limit)
        best = (seconds, "highs", "sat") if ends else best
    for command, encoding, suffix in entrants(problem):
        script = path.with_suffix(f".{encoding.__name__}.{suffix}")
        if not script.exists():
            script.write_text(encoding(problem, problem.queries[0]))
        seconds, output = timed([*command.split(), script], best[0], options.runs)
        if output is not None:
            verdict = {"s SATISFIABLE": "sat", "s UNSATISFIABLE": "unsat"}.get(output.strip(), output.strip())
            assert verdict in ([best[2]] if best[2] else ["sat", "unsat"]), output
            best = min(best, (seconds, f"{command.split()[0]} {encoding.__name__}", verdict))
    return *best, ends


def race(name: str, text: str, options: argparse.Namespace) -> float:
    path = CACHE / f"{hashlib.sha1(text.encode()).hexdigest()}.rvl"
    path.write_text(text)
    theirs, peer, verdict, ends = fastest_peer(path, options)
    row = f"{name:34} {verdict or '?':6}{peer:21}{theirs:7.3f} s"
    if options.binary == "none":
        print(row, flush=True)
        return 1
    ours, output = timed([options.binary, "solve", "--json", "--timeout", "0", path], options.limit, options.runs)
    if output is not None:
        results = json.loads(output)["results"]
        got = "unknown" if any(result["answer"] == "unknown" for result in results) else results[0]["answer"]
        assert got == "unknown" or verdict in (None, AS_SMT.get(got, "sat")), f"{name}: {got}, the peer {verdict}"
        if ends and got != "unknown":
            exact = [Fraction(result["intervals"][0][side]) for result in results for side in ("low", "high")]
            assert all(abs(a - b) < 1e-5 for a, b in zip(exact, ends, strict=True)), f"{name}: {exact}, {ends}"
        ours = options.limit if got == "unknown" else ours
    print(f"{row}   ours {ours:7.3f} s   ratio {ours / theirs:.2f}", flush=True)
    return ours / theirs


def main() -> int:
    parser = argparse.ArgumentParser()
    parser.add_argument("binary")
    parser.add_argument("groups", nargs="*")
    for flag, default in (("--seed", 0), ("--limit", 30.0), ("--runs", 3), ("--goal", 1.0)):
        parser.add_argument(flag, type=type(default), default=default)
    options = parser.parse_intermixed_args()
    CACHE.mkdir(exist_ok=True)
    chosen = {
        name: instances
        for name, instances in groups(options.seed).items()
        if name in options.groups or not options.groups
    }
    means = {
        name: statistics.geometric_mean([race(" ".join(map(str, i)), generate.text(*i), options) for i in instances])
        for name, instances in chosen.items()
    }
    if options.binary != "none":
        print("geometric mean ratios: " + ", ".join(f"{name} {mean:.2f}" for name, mean in means.items()))
    return 1 if max(means.values()) > options.goal else 0


if __name__ == "__main__":
    sys.exit(main())
