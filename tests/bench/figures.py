"""The benchmarks beside the race, as Markdown tables:  figures.py BINARY [growth|paper|shares|certificates|drags]...

Times are of whole processes, the best of a few runs. Needs tests/oracle on PYTHONPATH.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

import generate
from race import COLUMNS, groups

RUNS = 3
GROWTH_RUNS = 7


class Bench:
    def __init__(self, binary: str, folder: Path) -> None:
        self.binary, self.problem, self.output = binary, folder / "problem.rvl", folder / "output.json"

    def write(self, family: str, *arguments: str | int) -> None:
        self.problem.write_text(generate.text(family, *arguments))

    def run_once(self, *arguments: str | Path) -> tuple[float, float]:
        """Seconds and megabytes. GNU time starts the run, since a child of Python inherits Python's peak memory."""
        with self.output.open("w") as output:
            start = time.perf_counter()
            command = ["/usr/bin/time", "--format=%M", self.binary, *map(str, arguments)]
            run = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, check=True)
            return time.perf_counter() - start, int(run.stderr.split()[-1]) / 1000

    def run(self, *arguments: str | Path) -> tuple[float, float]:
        return min(self.run_once(*arguments) for _ in range(RUNS))

    def solve(self) -> tuple[float, float]:
        return self.run("solve", "--json", self.problem)


def table(header: list[str], rows: Iterable[list[str]]) -> None:
    for row in [header, ["---"] * len(header)]:
        print("| " + " | ".join(row) + " |")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
    print()


def growth(bench: Bench) -> None:
    def row(family: str, size: int, *rest: str | int) -> list[str]:
        texts = [generate.text(family, count, *rest) for count in (size, 10 * size)]
        runs: list[list[tuple[float, float]]] = [[], []]
        # In turns, so that a slow spell of the machine falls on both.
        for _ in range(GROWTH_RUNS):
            for text, its_runs in zip(texts, runs, strict=True):
                bench.problem.write_text(text)
                its_runs.append(bench.run_once("solve", "--json", bench.problem))
        small, large = map(min, runs)
        ratios = [f"{after / before:.1f}" for before, after in zip(small, large, strict=True)]
        return [f"{family} {rest[0]}, {size:,} to {10 * size:,}", *ratios, f"{large[0]:.2f} s, {large[1]:.0f} MB"]

    logics = ["lukasiewicz", "godel"]
    rows = [row("rules", 5000, logic, 0) for logic in logics] + [row("stress", 10000, logic, "open") for logic in logics]
    table(["ten times the input", "times the time", "times the memory", "the larger run"], rows)


def paper(bench: Bench) -> None:
    def cell(k: int, column: str) -> str:
        bench.write("ksat", k, column)
        seconds, _ = bench.run_once("solve", "--json", bench.problem)
        answer = json.loads(bench.output.read_text())["results"][0]["answer"]
        assert answer == ("unsatisfiable" if column.endswith("unsat") else "satisfiable"), (k, column, answer)
        return f"{seconds:.3f} s"

    table(["k", *COLUMNS], ([str(k), *(cell(k, column) for column in COLUMNS)] for k in range(3, 15)))


def shares(bench: Bench) -> None:
    def row(group: str, instances: list[tuple]) -> list[str]:
        total: Counter[str] = Counter()
        for instance in instances:
            bench.write(*instance)
            command = [bench.binary, "solve", "--json", "--stats", "--timeout", "10", str(bench.problem)]
            for result in json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["results"]:
                total.update(result["stats"])
        names = ("microlp_calls", "exact_repairs", "relaxations", "exact_systems", "difference_systems")
        return [group, *(str(total[name]) for name in names)]

    header = ["group", "systems for microlp", "of those, repaired", "branches of branch and bound", "for the exact simplex", "for the graph"]
    table(header, (row(*group) for group in groups(1).items()))


def certificates(bench: Bench) -> None:
    def ratios(instance: tuple) -> tuple[float, float]:
        bench.write(*instance)
        solving, proving = bench.solve()[0], bench.run("prove", bench.problem)[0]
        certificate = bench.output.rename(bench.output.with_name("certificate.json"))
        return proving / solving, bench.run("verify", bench.problem, certificate)[0] / solving

    def row(group: str, instances: list[tuple]) -> list[str]:
        return [group, *(f"{statistics.geometric_mean(r):.2f}" for r in zip(*map(ratios, instances), strict=True))]

    table(["group", "prove / solve", "verify / solve"], (row(*group) for group in groups(1).items()))


def drags(bench: Bench) -> None:
    """The first assumption's threshold goes down by 0.2 in twenty steps, or up by as much. A step includes reading the text."""

    def ratios(instance: tuple, way: int) -> tuple[float, float, float]:
        lines = generate.text(*instance).splitlines()
        if instance[0] == "network":
            highest, lines[1] = 0.9, re.sub(r", .*\]", ", @]", lines[1])
        else:
            highest, lines[1] = 1.0, lines[1] + " >= @"
        bench.problem.write_text("\n".join(lines))
        values = [f"{highest - 0.01 * step:.2f}" for step in range(21)][::way]
        command = [str(Path(bench.binary).parent / "examples/drag"), str(bench.problem), *values]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        afresh, resumed = zip(*(map(float, line.split()) for line in printed.splitlines()), strict=True)
        return statistics.mean(afresh), statistics.median(resumed) / statistics.median(afresh), sum(resumed) / sum(afresh)

    def row(instance: tuple) -> list[str]:
        (afresh, *down), (_, *up) = ratios(instance, 1), ratios(instance, -1)
        return [" ".join(map(str, instance)), f"{1000 * afresh:.0f} ms", *(f"{ratio:.2f}" for ratio in down + up)]

    problems = [("clausal", 500, 1000, seed) for seed in (1, 3, 4)] + [("three_sat", 225, seed) for seed in (0, 1)]
    problems += [("network", 8, 3, seed) for seed in range(6)]
    table(["problem", "a step afresh", "down: median ratio", "of all steps", "up: median ratio", "of all steps"], map(row, problems))


TABLES: dict[str, Callable[[Bench], None]] = {f.__name__: f for f in (growth, paper, shares, certificates, drags)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[2:] or TABLES:
            TABLES[name](Bench(sys.argv[1], Path(scratch)))
