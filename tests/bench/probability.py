"""Probability logic beside HiGHS, as Markdown tables:  probability.py BINARY

HiGHS gets one column for each world. Our times are of whole processes, and its times leave out building the matrix.
"""

import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import highspy
import numpy as np
from numpy.typing import NDArray

SEEDS = range(1, 6)
SLACK = Fraction(1, 100)

Literal = tuple[int, bool]


@dataclass
class Chances:
    """Clauses whose probabilities lie near those of one hidden distribution, and the bounds of one more formula."""

    atoms: int
    clauses: list[tuple[list[Literal], Fraction, Fraction]]

    @staticmethod
    def draw(atoms: int, sentences: int, seed: int) -> "Chances":
        rng = random.Random(seed)
        worlds = [[rng.random() < 0.5 for _ in range(atoms)] for _ in range(50)]
        clauses = []
        for _ in range(sentences):
            literals = [(atom, rng.random() < 0.5) for atom in rng.sample(range(atoms), rng.randint(1, 3))]
            share = Fraction(sum(any(world[atom] == sign for atom, sign in literals) for world in worlds), len(worlds))
            clauses.append((literals, max(Fraction(0), share - SLACK), min(Fraction(1), share + SLACK)))
        return Chances(atoms, clauses)

    def text(self) -> str:
        def clause(literals: list[Literal]) -> str:
            return " | ".join("!" * (not sign) + f"x{atom}" for atom, sign in literals)

        lines = [f"assume {clause(literals)} in [{low}, {high}]" for literals, low, high in self.clauses]
        return "\n".join(["logic probability", *lines, "bounds x0 & x1 | x2 & !x3\n"])


def run(binary: str, *arguments: str | Path) -> tuple[float, str]:
    """Seconds of processor time, and the output."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run([binary, *map(str, arguments)], capture_output=True, text=True, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output


def highs(problem: Chances) -> tuple[float, list[float]]:
    """Seconds of processor time for both ends, the second from the basis of the first, and those ends."""
    worlds = np.arange(1 << problem.atoms)
    x: list[NDArray[np.bool_]] = [worlds >> atom & 1 == 1 for atom in range(problem.atoms)]
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.addVars(len(worlds), np.zeros(len(worlds)), np.ones(len(worlds)))
    solver.addRow(1, 1, len(worlds), worlds.astype(np.int32), np.ones(len(worlds)))
    for literals, low, high in problem.clauses:
        true_in = np.flatnonzero(np.any([x[atom] == sign for atom, sign in literals], axis=0)).astype(np.int32)
        solver.addRow(float(low), float(high), len(true_in), true_in, np.ones(len(true_in)))
    asked = (x[0] & x[1] | x[2] & ~x[3]).astype(np.float64)
    start, ends = time.process_time(), []
    for sign in (1, -1):
        solver.changeColsCost(len(worlds), worlds.astype(np.int32), sign * asked)
        solver.run()
        ends.append(sign * solver.getObjectiveValue())
    return time.process_time() - start, ends


def spread(seconds: list[float]) -> str:
    return f"{sorted(seconds)[len(seconds) // 2]:.3f} s (worst {max(seconds):.3f})"


def main(binary: str, folder: Path) -> None:
    file, certificate = folder / "problem.rvl", folder / "certificate.json"
    print("| atoms, sentences | `solve` | `verify` | HiGHS on all the worlds |\n| --- | --- | --- | --- |")
    for atoms in (16, 60, 100):
        solving, verifying, theirs = [], [], []
        for seed in SEEDS:
            problem = Chances.draw(atoms, 2 * atoms, seed)
            file.write_text(problem.text())
            seconds, output = run(binary, "solve", "--json", file)
            solving.append(seconds)
            certificate.write_text(run(binary, "prove", file)[1])
            verifying.append(run(binary, "verify", file, certificate)[0])
            if atoms <= 16:
                seconds, ends = highs(problem)
                theirs.append(seconds)
                (interval,) = json.loads(output)["results"][0]["intervals"]
                assert np.allclose(ends, [float(Fraction(interval[end])) for end in ("low", "high")], atol=1e-6), seed
        print(f"| {atoms}, {2 * atoms} | {spread(solving)} | {spread(verifying)} | {spread(theirs) if theirs else ''} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(sys.argv[1], Path(name))
