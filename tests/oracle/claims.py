"""Tests a given answer with Z3, where no reference answer is computed: products, probabilities and preferences.

An `at best` query must come after a `best`. What Z3 cannot decide in its time is counted, and not judged.
"""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import z3

from rvl import ZERO, Node, Parser, Problem, Query, Root
from semantics import Exact, Symbolic, Truth
from worlds import AnyDistribution, Distribution

END_GAP, COST_GAP, NEAR = Fraction(1, 10**6), Fraction(1, 10**4), Fraction(1, 10**9)
# One result of `solve --json`.
Result = dict[str, Any]


class Undecided(Exception):
    pass


def needed(text: str) -> bool:
    return bool(re.search(r"logic (product|probability)|logic zadeh(?s:.*)\^|_P\b|prefer |\bx\s*\*\s*y", text))


def may_round(text: str) -> bool:
    code = re.sub(r"#.*", "", text)
    if "logic probability" in code:
        return False
    if "logic product" in code:
        return bool(re.search(r"[|~*]|_L|connective|prefer|wand|wor|wimp|mean|sum|\{\(", code))
    return bool(re.search(r"squared|zadeh|_P\b|\bx\s*\*\s*y", code))


def number(text: str) -> Any:
    return Parser(text, Problem(), {}).number()


def read_model(problem: Problem, printed: dict[str, str]) -> dict[str, Any]:
    """A ground atom that is left out has its fact's value, else 0."""
    ground = {name: problem.facts.get(name, Fraction(0)) for name in problem.atoms if "(" in name}
    return {name: number(printed[name]) if name in printed or name not in ground else ground[name] for name in problem.atoms}


def approximately(value: Any) -> Fraction:
    return Fraction(float(value.radicand) ** (1 / value.degree)) if isinstance(value, Root) else value


class Judge:
    def __init__(self, problem: Problem, text: str, tally: Counter[str]) -> None:
        self.problem, self.tally, self.may_round = problem, tally, may_round(text)
        self.terms = AnyDistribution(problem) if problem.logic == "probability" else Symbolic(problem)
        self.cost = ("sum", *problem.costs)
        self.least: Node | None = None
        self.scope: list[Any] = []

    def possible(self, *sentences: Node, extra: Sequence[Truth] = ()) -> bool:
        solver = z3.SolverFor("QF_NRA") if self.problem.logic == "product" or self.may_round else z3.Solver()
        solver.set(timeout=5000)
        solver.add(*self.terms.theory(), *extra, *(self.terms.holds(s) for s in [*self.scope, *sentences]))
        if (verdict := solver.check()) == z3.unknown:
            raise Undecided
        return verdict == z3.sat

    def witness(self, result: Result, prefix: str, *sentences: Node) -> None:
        """The printed model satisfies the theory and these sentences."""
        model: Exact
        if self.problem.logic == "probability":
            model = Distribution(self.problem, result[prefix + "worlds"])
        else:
            values = read_model(self.problem, result[prefix + "model"])
            if "sqrt" in str(result) or "root" in str(result) or "Root" in str(sentences):
                fixed = [self.terms.atoms[name] == self.terms.num(value) for name, value in values.items()]
                assert self.possible(*sentences, extra=fixed), f"the {prefix}model is none"
                return
            model = Exact(self.problem, values)
        assert all(model.theory()) and all(map(model.holds, [*self.scope, *sentences])), f"the {prefix}model is none"

    def verdict(self, query: Query, result: Result) -> None:
        sentences = [("not", query.body)] if query.kind == "check" else []
        if result["answer"] in ("satisfiable", "not entailed"):
            self.witness(result, "", *sentences)
        else:
            assert result["answer"] == ("entailed" if sentences else "unsatisfiable"), "no such verdict"
            assert not self.possible(*sentences), "there is a model"

    def values(self, query: Query, result: Result) -> None:
        def value(op: str, end: Any) -> Node:
            return ("cmp", op, query.body, ("num", end))

        pieces = Parser(result["answer"].removeprefix("about "), self.problem, {}).union()
        outside = ("not", ("in", [query.body], ("box", [pieces])))
        assert not self.possible(value(">=", 0), outside), "a possible value is left out"
        assert query.kind == "range" or len(pieces) <= 1, "bounds are one interval"
        for low_closed, low, high, high_closed in pieces:
            if result["answer"].startswith("about "):
                near = self.possible(value("<=", approximately(low) + END_GAP))
                assert near and self.possible(value(">=", approximately(high) - END_GAP)), "an end is too loose"
                continue
            for closed, end, prefix in ((low_closed, low, "lower_"), (high_closed, high, "upper_")):
                assert self.possible(value("=", end)) == closed, f"the bracket at {end} is wrong"
                if closed and query.kind == "bounds":
                    self.witness(result, prefix, value("=", end))
                beside = [value(">=", approximately(end) - NEAR), value("<=", approximately(end) + NEAR)]
                assert closed or self.possible(*beside), f"{end} is not approached"
            if query.kind == "range" and low != high:
                middle = ((approximately(low) + approximately(high)) / 2).limit_denominator(10**6)
                assert self.possible(value("=", middle)), f"{middle} is not possible"

    def best(self, _: Query, result: Result) -> None:
        def cost(op: str, amount: Fraction) -> Node:
            return ("cmp", op, self.cost, ("num", amount))

        word, _, figure = result["answer"].rpartition(" ")
        if figure == "unsatisfiable":
            self.least = ("cmp", "<", ZERO, ZERO)
            assert not self.possible(), "there is a model"
        elif word == "about":
            lower, upper = (Fraction(result["cost"][end]) for end in ("lower", "upper"))
            assert 0 <= upper - lower <= COST_GAP * max(Fraction(1), upper), "the gap is too wide"
            self.witness(result, "", cost("=", upper))
            assert not self.possible(cost("<", lower)), "a model is cheaper than the lower bound"
        elif word == "above":
            self.least = cost("<=", Fraction(figure))
            assert not self.possible(self.least), "that cost is reached"
            assert self.possible(cost("<", Fraction(figure) + NEAR)), "that cost is not approached"
        else:
            self.least = cost("<=", Fraction(figure))
            self.witness(result, "", cost("=", Fraction(figure)))
            assert self.possible(self.least) and not self.possible(cost("<", Fraction(figure))), "that is not the least"

    def result(self, query: Query, result: Result) -> None:
        answer = result["answer"]
        self.tally["answers"] += 1
        self.scope = [self.least] * query.at_best
        if answer == "unknown":
            assert self.may_round and query.expected is None, "unknown"
            self.tally["unknown"] += 1
            return
        assert self.may_round or not answer.startswith("about"), "this one has an exact answer"
        if query.expected and "about" not in answer + query.expected:
            assert answer == query.expected, f"answered {answer}, should be {query.expected}"
        try:
            if None in self.scope:
                raise Undecided
            {"sat": self.verdict, "check": self.verdict, "best": self.best}.get(query.kind, self.values)(query, result)
        except Undecided:
            self.tally["not judged"] += 1
