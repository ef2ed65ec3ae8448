"""Grounding and repeated queries on a social network, as Markdown tables:  predicates.py BINARY [grounding|repeated]...

Times are the processor times of whole processes, the best of a few runs.
"""

import random
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

RUNS = 5
FRIENDS_EACH = 9
FACTS = 'facts friends(person, person) from "friends.csv" closed\n'
RULE = "assume friends(x, y) & smokes(x) -> smokes(y) for x, y in person\n"
THEORIES = {
    "smoking spreads": RULE,
    "and some smoke less": RULE + "assume smokes(x) <= 0.7 for x in person where x >= 990\n",
    "and friends do not both lead": RULE + "assume friends(x, y) & leads(x) -> !leads(y) for x, y in person\n",
}
THEORIES |= {f"{name}, in product logic": f"logic product\n{theory}" for name, theory in THEORIES.items()}


def write_network(folder: Path, people: int) -> int:
    """Writes the friendships, each in both directions, and returns how many rows they are."""
    rng = random.Random(people)
    pairs = sorted({tuple(sorted(rng.sample(range(people), 2))) for _ in range(people * FRIENDS_EACH // 2)})
    rows = [f"{a},{b},{rng.randint(70, 100) / 100}\n" for pair in pairs for a, b in (pair, pair[::-1])]
    (folder / "friends.csv").write_text("".join(rows))
    return len(rows)


def cost(binary: str, folder: Path, text: str) -> tuple[float, float]:
    """Seconds and megabytes. GNU time starts the run, since a child of Python inherits Python's peak memory."""
    problem = folder / "problem.rvl"
    problem.write_text(text)

    def run_once() -> tuple[float, float]:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = ["/usr/bin/time", "--format=%M", binary, "solve", "--csv", str(problem)]
        run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, int(run.stderr.split()[-1]) / 1000

    return min(run_once() for _ in range(RUNS))


def grounding(binary: str, folder: Path) -> Iterator[list[str]]:
    yield ["people", "rows", "reading the rows", "grounding the rule", "ratio", "time a row", "memory", "memory a row"]
    for people in (1_000, 10_000, 100_000):
        rows = write_network(folder, people)
        (reading, _), (both, megabytes) = (cost(binary, folder, text) for text in (FACTS, FACTS + RULE))
        times = [f"{1000 * seconds:,.0f} ms" for seconds in (reading, both - reading)]
        each = [f"{1e6 * both / rows:.1f} µs", f"{megabytes:,.0f} MB", f"{1e6 * megabytes / rows:,.0f} B"]
        yield [f"{people:,}", f"{rows:,}", *times, f"{both / reading - 1:.1f}", *each]


def repeated(binary: str, folder: Path) -> Iterator[list[str]]:
    yield ["theory", "query", "one person", "all 1,000", "ratio"]
    write_network(folder, 1_000)
    start = "domain person = 0..999\n" + FACTS + "assume smokes(x) >= 0.6 for x in person where x < 10\n"
    for name, theory in THEORIES.items():
        query = f"bounds {'leads' if 'leads' in theory else 'smokes'}(x)"
        texts = [f"{start}{theory}{query} for x in person{guard}\n" for guard in (" where x = 500", "")]
        (one, _), (everyone, _) = (cost(binary, folder, text) for text in texts)
        yield [name, f"`{query}`", f"{1000 * one:.0f} ms", f"{1000 * everyone:.0f} ms", f"{everyone / one:.1f}"]


def main(binary: str, *names: str) -> None:
    benchmarks = {"grounding": grounding, "repeated": repeated}
    with tempfile.TemporaryDirectory() as folder:
        for name in names or benchmarks:
            for number, row in enumerate(benchmarks[name](binary, Path(folder))):
                print("| " + " | ".join(row) + " |" + ("\n" + "| --- " * len(row) + "|") * (number == 0), flush=True)
            print()


if __name__ == "__main__":
    main(*sys.argv[1:])
