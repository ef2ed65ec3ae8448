#!/usr/bin/env python3
"""Times `best` on a social network beside HiGHS on the linear rules, Clarabel on the squared ones, and PSL on both.

    smokers.py BINARY [--people N] [--seed N] [--goal RATIO]

There are 12 ground rules a person. Halftruth and PSL are whole processes that read the same files. HiGHS and Clarabel
are given the ground rules, and only their solve is timed. PSL needs Java, and is left out without it.
A ratio is our time over the fastest peer's. Our cost must be within 10^-4 of the optimum that a peer finds.
"""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import clarabel
import numpy
from scipy import optimize, sparse

PROBLEM = """domain person = 0..{last}
facts friends(person, person) from "friends.tsv" closed
facts smokes(person) from "smokes.tsv"
prefer 1{squared}: friends(x, y) & smokes(x) -> smokes(y) for x, y in person
prefer 0.5{squared}: smokes(x) -> cancer(x) for x in person
prefer 0.1{squared}: !smokes(x) for x in person
prefer 0.1{squared}: !cancer(x) for x in person
best
"""
PSL_RULES = [
    "1: Friends(A, B) & Smokes(A) -> Smokes(B)",
    "0.5: Smokes(A) -> Cancer(A)",
    "0.1: !Smokes(A)",
    "0.1: !Cancer(A)",
]
PSL_PREDICATES = {
    "Friends/2": {"observations": ["friends.tsv"]},
    "Smokes/1": {"observations": ["smokes.tsv"], "targets": ["unseen.tsv"]},
    "Cancer/1": {"targets": ["all.tsv"]},
}
PSL_SCRIPT = """import json
from pslpython import runtime
json.dump(runtime.run(json.load(open("task.json")), "."), open("psl.json", "w"))
"""


class Run(NamedTuple):
    seconds: float
    cost: float
    megabytes: float | None = None


class Network:
    """Variable i is smokes(i), and people + i is cancer(i). The cost is weights . max(0, matrix x + offsets)^power."""

    def __init__(self, people: int, seed: int):
        rng, self.people = random.Random(seed), people
        pairs = sorted({tuple(sorted(rng.sample(range(people), 2))) for _ in range(people * 9 // 2)})
        self.friends = [(x, y, rng.randint(70, 100) / 100) for a, b in pairs for x, y in ((a, b), (b, a))]
        self.seen = {person: rng.randint(0, 100) / 100 for person in rng.sample(range(people), people // 10)}
        hinges = [(1.0, {x: 1, y: -1}, degree - 1) for x, y, degree in self.friends]
        hinges += [(0.5, {person: 1, people + person: -1}, 0) for person in range(people)]
        hinges += [(0.1, {variable: 1}, 0) for variable in range(2 * people)]
        rows, columns, entries = zip(*((row, *term) for row, hinge in enumerate(hinges) for term in hinge[1].items()))
        self.matrix = sparse.csc_matrix((entries, (rows, columns)), dtype=float)
        self.weights, self.offsets = (numpy.array([hinge[part] for hinge in hinges], float) for part in (0, 2))
        self.low, self.high = (numpy.array([self.seen.get(i, end) for i in range(2 * people)], float) for end in (0, 1))

    def write(self, folder: Path) -> None:
        tables: dict[str, Iterable[tuple[float, ...]]] = {
            "friends": self.friends,
            "smokes": self.seen.items(),
            "unseen": [(person,) for person in range(self.people) if person not in self.seen],
            "all": [(person,) for person in range(self.people)],
        }
        for name, rows in tables.items():
            (folder / f"{name}.tsv").write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))

    def cost(self, value: Callable[[str, int], float], power: int) -> float:
        """Of the point where `value(predicate, person)` gives the atoms that were not observed."""
        point = [self.seen[i] if i in self.seen else value("smokes", i) for i in range(self.people)]
        point += [value("cancer", i) for i in range(self.people)]
        return float(self.weights @ numpy.maximum(0, self.matrix @ point + self.offsets) ** power)


def highs(network: Network) -> Run:
    count, size = network.matrix.shape
    rows, costs = sparse.hstack([network.matrix, -sparse.eye(count)]), numpy.r_[numpy.zeros(size), network.weights]
    bounds = [*zip(network.low, network.high), *[(0, None)] * count]
    start = time.perf_counter()
    cost = optimize.linprog(costs, rows, -network.offsets, bounds=bounds).fun
    return Run(time.perf_counter() - start, cost)


def interior_point(network: Network, limit: float) -> Run | None:
    """Clarabel, unless it reaches the time limit."""
    count, size = network.matrix.shape
    box = sparse.eye(size, size + count)
    rows = sparse.vstack([sparse.hstack([network.matrix, -sparse.eye(count)]), box, -box]).tocsc()
    limits = numpy.r_[-network.offsets, network.high, -network.low]
    squares = numpy.r_[numpy.zeros(size), 2 * network.weights]
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.time_limit = False, limit
    cones = [clarabel.NonnegativeConeT(len(limits))]
    start = time.perf_counter()
    solution = clarabel.DefaultSolver(sparse.diags(squares).tocsc(), 0 * squares, rows, limits, cones, settings).solve()
    return Run(time.perf_counter() - start, solution.obj_val) if str(solution.status) == "Solved" else None


def timed(command: list[str | Path], folder: Path) -> tuple[float, float, str]:
    """Seconds, megabytes at the peak, and the output."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        # A child of this process would count our own memory as its peak, so `time` stands between.
        measured = ["time", "--format=%M", "--output=peak", *command]
        subprocess.run(measured, cwd=folder, stdout=output, stderr=subprocess.DEVNULL, check=True)
        seconds = time.perf_counter() - start
        output.seek(0)
        return seconds, int((folder / "peak").read_text()) / 1000, output.read()


def psl(network: Network, folder: Path, power: int) -> Run:
    options = {"runtime.inference": True, "runtime.inference.output.results": False}
    rules = [rule + " ^2" * (power == 2) for rule in PSL_RULES]
    (folder / "task.json").write_text(json.dumps({"options": options, "rules": rules, "predicates": PSL_PREDICATES}))
    seconds, megabytes, _ = timed([sys.executable, "-c", PSL_SCRIPT], folder)
    atoms = json.loads((folder / "psl.json").read_text())["atoms"]
    values = {(atom["predicate"].lower(), int(atom["arguments"][0])): atom["value"] for atom in atoms}
    return Run(seconds, network.cost(lambda *atom: values[atom], power), megabytes)


def halftruth(binary: Path, network: Network, folder: Path, power: int) -> Run:
    (folder / "smokers.rvl").write_text(PROBLEM.format(last=network.people - 1, squared=" squared" * (power == 2)))
    seconds, megabytes, output = timed([binary.resolve(), "solve", "--json", "smokers.rvl"], folder)
    model = json.loads(output)["results"][0]["model"]
    return Run(seconds, network.cost(lambda name, i: float(Fraction(model.get(f"{name}({i})", 0))), power), megabytes)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--people", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--goal", type=float, default=1.0, help="fail if a ratio is above this")
    parser.add_argument("--limit", type=float, default=60, help="seconds for Clarabel; 0 leaves it out")
    options = parser.parse_args()
    network, ratios = Network(options.people, options.seed), []
    print("| rules | solver | time | cost | memory |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        network.write(folder := Path(name))
        for power, rules in ((1, "linear"), (2, "squared")):
            peers: dict[str, Run | None] = {"HiGHS": highs(network)} if power == 1 else {}
            if power == 2 and options.limit > 0:
                peers["Clarabel"] = interior_point(network, options.limit)
            if shutil.which("java") or "JAVA_HOME" in os.environ:
                peers["PSL"] = psl(network, folder, power)
            ours = halftruth(options.binary, network, folder, power)
            for solver, run in [*peers.items(), ("Halftruth", ours)]:
                memory = f"{run.megabytes:.0f} MB" if run and run.megabytes else ""
                result = f"{run.seconds:.2f} s | {run.cost:.4f}" if run else f"over {options.limit:g} s | "
                print(f"| {rules} | {solver} | {result} | {memory} |", flush=True)
            finished = [run for run in peers.values() if run]
            assert all(ours.cost <= run.cost * (1 + 1e-4) for run in finished), "our cost is not the least"
            if finished:
                ratios.append(ours.seconds / min(run.seconds for run in finished))
    print("\nratios:", *(f"{ratio:.2f}" for ratio in ratios))
    return any(ratio > options.goal for ratio in ratios)


if __name__ == "__main__":
    sys.exit(main())
