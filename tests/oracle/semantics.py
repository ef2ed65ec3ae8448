"""What formulas and sentences mean, written once over three kinds of value: exact numbers, Z3 terms, one linear piece."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import add, mul
from typing import Any

import z3

from rvl import Interval, Node, Number, Problem, Root

# Each subclass of Exact has its own kinds of value and of truth.
Value = Any
Truth = Any
Environment = dict[str, Value] | None


def chain(node: Node, name: str) -> list[Node]:
    operands = []
    while node[:2] == ("op", name):
        node, last = node[2:]
        operands.append(last)
    return [node, *reversed(operands)]


class Exact:
    """Values are fractions: evaluates under one model."""

    def __init__(self, problem: Problem, atoms: dict[str, Value]) -> None:
        self.problem, self.atoms = problem, atoms
        self.seen: dict[int, tuple[Node, Value]] = {}

    def num(self, number: Number) -> Value:
        return Fraction(number)

    def all(self, parts: list[Truth]) -> Truth:
        return all(parts)

    def any(self, parts: list[Truth]) -> Truth:
        return any(parts)

    def le(self, a: Value, b: Value) -> Truth:
        return a <= b

    def neg(self, truth: Truth) -> Truth:
        return not truth

    def ite(self, truth: Truth, a: Value, b: Value) -> Value:
        return a if truth else b

    def lt(self, a: Value, b: Value) -> Truth:
        return self.neg(self.le(b, a))

    def eq(self, a: Value, b: Value) -> Truth:
        return self.all([self.le(a, b), self.le(b, a)])

    def min(self, a: Value, b: Value) -> Value:
        return self.ite(self.le(a, b), a, b)

    def max(self, a: Value, b: Value) -> Value:
        return self.ite(self.le(a, b), b, a)

    def value(self, node: Node, env: Environment = None) -> Value:
        if env is not None:
            return self.compute(node, env)
        if id(node) not in self.seen:
            self.seen[id(node)] = (node, self.compute(node, None))
        return self.seen[id(node)][1]

    def compute(self, node: Node, env: Environment) -> Value:
        zero, one = self.num(0), self.num(1)
        match node:
            case ("num", number):
                return self.num(number)
            case ("atom", name):
                return self.atoms[name]
            case ("var", name) if env is not None:
                return env[name]
            case ("op", "&" | "|" as name, _, _) if self.family(name) == "L" and name not in self.problem.connectives:
                # One clamp for a whole chain, as a careful user of an SMT solver would write it.
                values = [self.value(operand) for operand in chain(node, name)]
                total = reduce(add, values)
                return self.min(one, total) if name == "|" else self.max(zero, total - self.num(len(values) - 1))
            case ("op", name, *operands):
                return self.connective(name, [self.value(operand) for operand in operands])
            case ("scale", weight, operand):
                return self.min(one, self.num(weight) * self.value(operand))
            case ("power", name, weight, operand):
                if self.family(name) == "G":
                    return self.value(operand) if weight else one
                if self.family(name) == "P":
                    assert weight.denominator == 1, "the reference takes whole powers only"
                    return reduce(mul, [self.value(operand)] * int(weight), one)
                return self.max(zero, one - self.num(weight) * (one - self.value(operand)))
            case ("neuron", kind, bias, inputs):
                flipped = {"wand": range(len(inputs)), "wor": [], "wimp": [0]}[kind]
                terms = [
                    self.num(w) * (one - self.value(f) if i in flipped else self.value(f))
                    for i, (w, f) in enumerate(inputs)
                ]
                raw = self.num(bias) - sum(terms) if kind == "wand" else self.num(1 - bias) + sum(terms)
                return self.max(zero, self.min(one, raw))
            case ("if", condition, then, otherwise):
                return self.ite(self.holds(condition, env), self.value(then, env), self.value(otherwise, env))
            case ("min" | "max" as name, *operands):
                return reduce(getattr(self, name), [self.value(operand, env) for operand in operands])
            case ("sum", *operands):
                return reduce(add, [self.value(operand) for operand in operands], zero)
            case ("abs", operand):
                return self.max(self.value(operand, env), -self.value(operand, env))
        a, b = self.value(node[1], env), self.value(node[2], env)
        return a + b if node[0] == "+" else a - b if node[0] == "-" else a * b if node[0] == "*" else self.div(a, b)

    def div(self, a: Value, b: Value) -> Value:
        """Both branches of an `if` are computed, so a zero divisor must not raise."""
        return a if isinstance(b, Fraction) and b == 0 else a / b

    def family(self, name: str) -> str:
        return name.partition("_")[2] or self.problem.logic[0].upper()

    def connective(self, name: str, values: Sequence[Value]) -> Value:
        if name in self.problem.connectives:
            params, body = self.problem.connectives[name]
            return self.value(body, dict(zip(params, values, strict=True)))
        zero, one, a, b = self.num(0), self.num(1), values[0], values[-1]
        match name.split("_")[0], self.family(name):
            case ("/\\", _) | ("&", "G"):
                return self.min(a, b)
            case ("\\/", _) | ("|", "G"):
                return self.max(a, b)
            case ("~", _) | ("!", "L"):
                return one - a
            case "&", "L":
                return self.max(zero, a + b - one)
            case "|", "L":
                return self.min(one, a + b)
            case "->", "L":
                return self.min(one, one - a + b)
            case "<->", "L":
                return self.min(one - a + b, one - b + a)
            case "->", "G":
                return self.ite(self.le(a, b), one, b)
            case "<->", "G":
                return self.ite(self.eq(a, b), one, self.min(a, b))
            case "!", "G" | "P":
                return self.ite(self.le(a, zero), one, zero)
            case "&", "P":
                return a * b
            case "|", "P":
                return a + b - a * b
            case "->", "P":
                return self.ite(self.le(a, b), one, self.div(b, a))
            case "<->", "P":
                return self.ite(self.eq(a, b), one, self.div(self.min(a, b), self.max(a, b)))
            case "delta", _:
                return self.ite(self.le(one, a), one, zero)
            case "nabla", _:
                return self.ite(self.le(a, zero), zero, one)
        raise ValueError(name)

    def within(self, value: Value, intervals: list[Interval]) -> Truth:
        def inside(low_closed: bool, low: Number, high: Number, high_closed: bool) -> Truth:
            above = (self.le if low_closed else self.lt)(self.num(low), value)
            return self.all([above, (self.le if high_closed else self.lt)(value, self.num(high))])

        return self.any([inside(*interval) for interval in intervals])

    def member(self, values: Sequence[Value], information_set: Node) -> Truth:
        if information_set[0] == "builder":
            return self.holds(information_set[2], dict(zip(information_set[1], values, strict=True)))
        if information_set[1] == [[]]:
            return self.any([])
        return self.all([self.within(value, side) for value, side in zip(values, information_set[1], strict=True)])

    def holds(self, node: Node, env: Environment = None) -> Truth:
        match node:
            case ("and" | "or", only):
                return self.holds(only, env)
            case ("and" | "or" as name, *parts):
                return (self.all if name == "and" else self.any)([self.holds(part, env) for part in parts])
            case ("not", part):
                return self.neg(self.holds(part, env))
            case ("iff", left, right):
                a, b = self.holds(left, env), self.holds(right, env)
                return self.any([self.all([a, b]), self.all([self.neg(a), self.neg(b)])])
            case ("in", formulas, information_set):
                return self.member([self.value(formula) for formula in formulas], information_set)
        _, op, left, right = node
        a, b = self.value(left, env), self.value(right, env)
        if op in ("=", "!="):
            return self.eq(a, b) if op == "=" else self.neg(self.eq(a, b))
        return (self.le if "=" in op else self.lt)(*((a, b) if "<" in op else (b, a)))

    def is_truth_value(self, value: Value) -> Truth:
        if not self.problem.levels:
            return self.within(value, [(True, 0, 1, True)])
        return self.within(value, [(True, point, point, True) for point in self.problem.finite_values()])

    def theory(self) -> list[Truth]:
        """The assumptions, and that each atom holds a truth value of the logic."""
        domains = [self.is_truth_value(self.atoms[name]) for name in self.problem.atoms]
        return domains + [self.holds(sentence) for sentence in self.problem.assumptions]


class Symbolic(Exact):
    """Values are Z3 terms: the direct if-then-else encoding into linear real arithmetic."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem, {name: z3.Real(f"v_{name}") for name in problem.atoms})

    def neg(self, truth: Truth) -> Truth:
        return z3.Not(truth)

    def ite(self, truth: Truth, a: Value, b: Value) -> Value:
        return z3.If(truth, a, b)

    def num(self, number: Number | Root) -> Value:
        if isinstance(number, Root):
            return z3.simplify(self.num(number.radicand) ** z3.Q(1, number.degree), max_degree=1000)
        return z3.RealVal(str(number))

    def all(self, parts: list[Truth]) -> Truth:
        return parts[0] if len(parts) == 1 else z3.And(parts)

    def any(self, parts: list[Truth]) -> Truth:
        return parts[0] if len(parts) == 1 else z3.Or(parts)


class Piece(Symbolic):
    """Values are linear terms: follows the branches that one Z3 model takes and records them as (low, high, strict)."""

    def __init__(self, problem: Problem, model: z3.ModelRef) -> None:
        super().__init__(problem)
        self.model = model
        self.sides: list[tuple[Value, Value, bool]] = []

    all, any, neg, ite = Exact.all, Exact.any, Exact.neg, Exact.ite

    def le(self, a: Value, b: Value) -> Truth:
        truth = z3.is_true(self.model.eval(a <= b, model_completion=True))
        self.sides.append((a, b, False) if truth else (b, a, True))
        return truth
