"""The paper's own method as a peer: `bounds` as two mixed-integer programs, which HiGHS solves in floating point.

It takes continuous connectives, and assumptions that are closed intervals. A minimum or a maximum gets a binary variable
only on the side where it is not convex, with big-M constants from interval arithmetic.
"""

import itertools
import time
from collections.abc import Iterator
from fractions import Fraction

import highspy

from rvl import Problem
from semantics import Truth
from smtlib import Linear, OneSided


def inequalities(truth: Truth) -> Iterator[Linear]:
    """The forms that a conjunction of closed constraints keeps at or above 0."""
    kind, content = truth
    if kind == "nonnegative":
        yield content
    else:
        assert kind == "and" or (kind == "or" and len(content) == 1), "this is no conjunction of closed constraints"
        for part in content:
            yield from inequalities(part)


class Program:
    def __init__(self, problem: Problem) -> None:
        self.encoder, self.highs = OneSided(problem), highspy.Highs()
        for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 1e-9, "mip_abs_gap": 1e-9}.items():
            self.highs.setOptionValue(option, value)  # type: ignore[call-overload]
        self.columns: dict[str, int] = {}
        self.ranges: dict[str, list[Fraction]] = {}
        self.tied: set[tuple[str, bool]] = set()
        facts = [form for sentence in self.encoder.theory() for form in inequalities(sentence)]
        for form in facts:
            if len(form.terms) == 1 and form.terms.keys().isdisjoint(self.encoder.nodes):
                [(atom, weight)] = form.terms.items()
                ends = self.range_of(atom)
                ends[weight < 0] = (min if weight < 0 else max)(ends[weight < 0], -form.constant / weight)
        for form in facts:
            self.require(form)

    def range_of(self, name: str) -> list[Fraction]:
        if name not in self.ranges:
            self.ranges[name] = [Fraction(0), Fraction(1)]
            if name in self.encoder.nodes:
                kind, a, b, _ = self.encoder.nodes[name]
                choose = min if kind == "min" else max
                self.ranges[name] = [choose(self.end(a, upper), self.end(b, upper)) for upper in (False, True)]
        return self.ranges[name]

    def end(self, form: Linear, upper: bool) -> Fraction:
        return form.constant + sum(w * self.range_of(name)[upper == (w > 0)] for name, w in form.terms.items())

    def column(self, name: str) -> int:
        if name not in self.columns:
            self.columns[name] = len(self.columns)
            self.highs.addVar(*map(float, self.range_of(name)))
        return self.columns[name]

    def require(self, form: Linear) -> None:
        columns, weights = [self.column(name) for name in form.terms], [float(w) for w in form.terms.values()]
        self.highs.addRow(float(-form.constant), highspy.kHighsInf, len(columns), columns, weights)  # type: ignore[arg-type]
        self.tie_all(form)

    def tie_all(self, form: Linear) -> None:
        """Keeps each node from making the form greater than it truly is."""
        for name, weight in form.terms.items():
            if name in self.encoder.nodes and (name, weight > 0) not in self.tied:
                self.tied.add((name, weight > 0))
                self.tie(name, 1 if weight > 0 else -1)

    def tie(self, name: str, sign: int) -> None:
        kind, a, b, _ = self.encoder.nodes[name]
        cases = [(operand - Linear({name: 1})).scaled(sign) for operand in (a, b)]
        # How far each case can fall short where the other holds.
        depths = [self.end(cases[1 - index] - cases[index], True) for index in (0, 1)]
        if (kind == "min") == (sign > 0):
            needed = cases
        elif min(depths) <= 0:
            needed = [cases[depths[0] > 0]]
        else:
            switch = f"switch {name} {sign}"
            self.highs.changeColIntegrality(self.column(switch), highspy.HighsVarType.kInteger)
            needed = [cases[0] + Linear({switch: depths[0]}), cases[1] + Linear({switch: -depths[1]}, depths[1])]
        for form in needed:
            self.require(form)

    def maximise(self, form: Linear, limit: float) -> tuple[float, float | None]:
        """The seconds spent in HiGHS, and the maximum unless the limit was reached."""
        for name, weight in form.terms.items():
            self.highs.changeColCost(self.column(name), -float(weight))
        self.tie_all(form)
        # HiGHS counts its limit from its first solve.
        self.highs.setOptionValue("time_limit", self.highs.getRunTime() + limit)
        start = time.perf_counter()
        self.highs.run()
        seconds = time.perf_counter() - start
        is_solved = self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        maximum = float(form.constant) - self.highs.getObjectiveValue() if is_solved else None
        for name in form.terms:
            self.highs.changeColCost(self.column(name), 0)
        return seconds, maximum


def bounds(problem: Problem, limit: float) -> tuple[float, list[float] | None]:
    """The seconds for both ends of every query, and those ends in order unless the limit was reached.

    All low ends share one program, and so do all high ends, so that each solve starts from the one before.
    """
    total, ends = 0.0, []
    programs = {sign: Program(problem) for sign in (-1, 1)}
    for query, (sign, program) in itertools.product(problem.queries, programs.items()):
        seconds, end = program.maximise(program.encoder.value(query.body).scaled(sign), limit - total)
        total += seconds
        if end is None or total >= limit:
            return limit, None
        ends.append(sign * end)
    return total, ends
