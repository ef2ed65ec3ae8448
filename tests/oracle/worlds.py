"""The logic of probability, with one unknown for each world: for a handful of atoms only."""

from fractions import Fraction
from itertools import product
from typing import Any

import z3

from rvl import ZERO, Node, Number, Problem
from semantics import Environment, Exact, Symbolic, Truth, Value

CLASSICAL = Problem(levels=2)


class Worlds(Exact):
    """`weights` pairs each classical model with its probability."""

    weights: list[tuple[Exact, Value]]

    def compute(self, node: Node, env: Environment) -> Value:
        if env is not None or node[0] in ("num", "*", "sum"):
            return super().compute(node, env)
        return sum((weight for world, weight in self.weights if world.value(node) == 1), self.num(0))

    def holds(self, node: Node, env: Environment = None) -> Truth:
        match node:
            case ("cmp", op, ("given", event, condition), number):
                joint, share = ("op", "&", event, condition), ("*", number, condition)
                return self.holds(("and", ("cmp", ">", condition, ZERO), ("cmp", op, joint, share)))
            case ("in", [("given", *_) as subject], ("box", [intervals])):
                return self.any([self.holds(between(subject, *interval)) for interval in intervals])
        return super().holds(node, env)

    def theory(self) -> list[Truth]:
        weights = [weight for _, weight in self.weights]
        distribution = [self.eq(sum(weights), self.num(1)), *(self.le(self.num(0), weight) for weight in weights)]
        return distribution + [self.holds(sentence) for sentence in self.problem.assumptions]


def between(subject: Node, low_closed: bool, low: Number, high: Number, high_closed: bool) -> Node:
    above = ("cmp", ">=" if low_closed else ">", subject, ("num", low))
    return ("and", above, ("cmp", "<=" if high_closed else "<", subject, ("num", high)))


class AnyDistribution(Worlds, Symbolic):
    def __init__(self, problem: Problem) -> None:
        Symbolic.__init__(self, problem)
        rows = enumerate(product(map(Fraction, (0, 1)), repeat=len(problem.atoms)))
        self.weights = [(Exact(CLASSICAL, dict(zip(problem.atoms, row))), z3.Real(f"w{i}")) for i, row in rows]


class Distribution(Worlds):
    def __init__(self, problem: Problem, printed: list[dict[str, Any]]) -> None:
        super().__init__(problem, {})
        self.weights = [
            (Exact(CLASSICAL, {a: Fraction(a in world["true"]) for a in problem.atoms}), Fraction(world["probability"]))
            for world in printed
        ]
