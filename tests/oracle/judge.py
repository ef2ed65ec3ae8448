#!/usr/bin/env python3
"""Holds the command line's answers against the oracle, and re-evaluates every model it prints in exact arithmetic.

judge.py BINARY FILE...                   case files
judge.py BINARY --random LEVEL FIRST N    N generated problems, from seed FIRST on; levels.py has the levels
"""

import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import z3

import claims
import levels
from oracle import answer, find_model, table
from rvl import Node, Parser, Problem, Query, parse
from semantics import Exact, Symbolic


def read_set(problem: Problem, text: str) -> Node:
    return Parser(text, problem, {}).set()


def model_of_theory(problem: Problem, printed: dict[str, str]) -> Exact:
    model = Exact(problem, claims.read_model(problem, printed))
    assert all(model.theory()), f"{printed} is no model of the assumptions"
    return model


def judge_region(problem: Problem, query: Query, text: str) -> None:
    """Exact in one direction; in the other, tried at each point of a grid."""
    terms, region = Symbolic(problem), read_set(problem, text)
    values, solver = [terms.value(formula) for formula in query.body], z3.Solver()
    solver.add(terms.theory())
    assert find_model(terms.theory() + [z3.Not(terms.member(values, region))]) is None, (
        "the region misses a possible pair"
    )
    for point in product([Fraction(i, 12) for i in range(13)], repeat=2):
        if Exact(problem, {}).member(point, region):
            assert solver.check([v == terms.num(c) for v, c in zip(values, point)]) == z3.sat, (
                f"{point} is not possible"
            )


def judge_result(problem: Problem, query: Query, result: dict[str, Any]) -> None:
    got = result["answer"]
    if query.kind == "region":
        return judge_region(problem, query, got)
    expected = query.expected or answer(problem, query)
    assert got == expected, f"answered {got}, should be {expected}"
    if query.kind == "table":
        rows = [[Fraction(value) for value in row] for row in result["rows"]]
        assert (result["atoms"], rows) == table(problem, query), "the rows differ"
    if got == "satisfiable":
        model_of_theory(problem, result["model"])
    if got == "not entailed":
        assert not model_of_theory(problem, result["model"]).holds(query.body), "the countermodel satisfies the query"
    if got == "entailed":
        assert result["vacuous"] == (find_model(Symbolic(problem).theory()) is None), "vacuous is wrong"
    if query.kind == "bounds" and got != "{}":
        low_closed, low, high, high_closed = read_set(problem, got)[1][0][0]
        for key, closed, end in (("lower_model", low_closed, low), ("upper_model", high_closed, high)):
            assert not closed or model_of_theory(problem, result[key]).value(query.body) == end, f"{key} misses {end}"


def faults(binary: str, text: str, tally: Counter[str]) -> Iterator[str]:
    problem = parse(text)
    judge = claims.Judge(problem, text, tally).result if claims.needed(text) else partial(judge_result, problem)
    try:
        command = [binary, "solve", "--json", "--timeout", "30", "-"]
        run = subprocess.run(command, input=text, check=False, capture_output=True, text=True, timeout=300)
        pairs = list(zip(problem.queries, json.loads(run.stdout)["results"], strict=True))
    except (subprocess.TimeoutExpired, ValueError, KeyError) as error:
        yield f"no usable output ({error!r:.100})"
        return
    for query, result in pairs:
        try:
            assert (result["query"], result["line"]) == (query.kind, query.line), "wrong query or line"
            judge(query, result)
        except (AssertionError, KeyError, SyntaxError) as error:
            yield f"line {query.line}: {error!r:.200}"


def main(binary: str, *arguments: str) -> int:
    if arguments[0] == "--random":
        level, first, count = arguments[1], int(arguments[2]), int(arguments[3])
        cases = [(f"{level} {seed}", levels.text(level, seed)) for seed in range(first, first + count)]
    else:
        cases = [(path, Path(path).read_text()) for path in arguments]
    failed = 0
    tally: Counter[str] = Counter()
    for name, text in cases:
        found = list(faults(binary, text, tally))
        failed += bool(found)
        for fault in found:
            print(f"{name}: {fault}")
    if tally:
        print(", ".join(f"{count} {what}" for what, count in tally.items()))
    print(f"{len(cases) - failed} passed, {failed} failed")
    return 1 if failed or tally["unknown"] > 0.05 * tally["answers"] else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
