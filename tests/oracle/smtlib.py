"""Writes a problem as SMT-LIB for the peers, in two encodings.

`direct` turns each connective into an if-then-else term. `one_sided` is what an expert would write: it pushes
thresholds down through min and max, and bounds each subformula only from the side that matters.
"""

from __future__ import annotations

from collections.abc import Hashable
from fractions import Fraction
from typing import Any

import z3

from rvl import Number, Problem, Query
from semantics import Exact, Symbolic, Truth, Value

OPTIMISE = "(set-option :opt.priority box)(minimize lowest)(maximize highest)"


def direct(problem: Problem, query: Query) -> str:
    terms = Symbolic(problem)
    facts = terms.theory() + ([z3.Not(terms.holds(query.body))] if query.kind == "check" else [])
    if query.kind == "bounds":
        facts += [z3.Real(name) == terms.value(query.body) for name in ("lowest", "highest")]
    text = script([f"v_{name}" for name in problem.atoms], [f"(assert {fact.sexpr()})" for fact in facts], query)
    return text.replace("QF_LRA", "QF_NRA") if problem.logic == "product" else text


def one_sided(problem: Problem, query: Query) -> str:
    encoder = OneSided(problem)
    facts = encoder.theory() + ([encoder.neg(encoder.holds(query.body))] if query.kind == "check" else [])
    if query.kind == "bounds":
        value = encoder.value(query.body)
        facts += [encoder.le(value, Linear({"lowest": 1})), encoder.le(Linear({"highest": 1}), value)]
    for fact in facts:
        encoder.require(encoder.write(fact, True))
    return script(
        [f"v_{name}" for name in problem.atoms] + list(dict.fromkeys(f"z{n}" for n, _ in encoder.bounded)),
        encoder.lines,
        query,
    )


def script(reals: list[str], lines: list[str], query: Query) -> str:
    declarations = [f"(declare-const {name} Real)" for name in [*reals, "lowest", "highest"]]
    return "\n".join(
        ["(set-logic QF_LRA)", *declarations, *lines, OPTIMISE * (query.kind == "bounds"), "(check-sat)\n"]
    )


def literal(number: Number) -> str:
    size = abs(Fraction(number))
    text = str(size) if size.denominator == 1 else f"(/ {size.numerator} {size.denominator})"
    return f"(- {text})" if number < 0 else text


class Linear:
    """A constant plus a weighted sum of names; a name is an atom or a min, max or if-then-else node."""

    def __init__(self, terms: dict[str, Any], constant: Number = 0) -> None:
        self.terms, self.constant = {name: c for name, c in terms.items() if c}, Fraction(constant)
        self.key = (tuple(sorted(self.terms.items())), self.constant)

    def scaled(self, factor: Number) -> Linear:
        return Linear({name: c * factor for name, c in self.terms.items()}, self.constant * factor)

    def __add__(self, other: Linear) -> Linear:
        terms = {name: self.terms.get(name, 0) + other.terms.get(name, 0) for name in self.terms | other.terms}
        return Linear(terms, self.constant + other.constant)

    def __radd__(self, zero: int) -> Linear:
        return self

    def __neg__(self) -> Linear:
        return self.scaled(-1)

    def __sub__(self, other: Linear) -> Linear:
        return self + -other

    def __mul__(self, other: Linear) -> Linear:
        return self.scaled(other.constant) if self.terms else other.scaled(self.constant)

    def __truediv__(self, other: Linear) -> Linear:
        return self.scaled(1 / other.constant)


class OneSided(Exact):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem, {name: Linear({f"v_{name}": 1}) for name in problem.atoms})
        self.nodes: dict[str, tuple[Any, ...]] = {}
        self.names: dict[Hashable, str] = {}
        self.written: dict[Hashable, str] = {}
        self.bounded: dict[tuple[str, int], None] = {}
        self.lines: list[str] = []

    def num(self, number: Number) -> Linear:
        return Linear({}, number)

    def all(self, parts: list[Truth]) -> Truth:
        return ("and", parts)

    def any(self, parts: list[Truth]) -> Truth:
        return ("or", parts)

    def neg(self, truth: Truth) -> Truth:
        return ("not", truth)

    def le(self, a: Value, b: Value) -> Truth:
        return ("nonnegative", b - a)

    def node(self, key: Hashable, *definition: Any) -> Linear:
        name = self.names.setdefault(key, f"n{len(self.names)}")
        self.nodes.setdefault(name, definition)
        return Linear({name: 1})

    def min(self, a: Value, b: Value) -> Linear:
        return self.node(("min", a.key, b.key), "min", a, b, None)

    def max(self, a: Value, b: Value) -> Linear:
        return self.node(("max", a.key, b.key), "max", a, b, None)

    def ite(self, truth: Truth, a: Value, b: Value) -> Linear:
        return self.node(len(self.names), "ite", a, b, truth)

    def require(self, text: str) -> None:
        self.lines.append(f"(assert {text})")

    def write(self, truth: Truth, positive: bool) -> str:
        kind, content = truth
        if kind == "not":
            return self.write(content, not positive)
        if kind == "nonnegative":
            return self.above_zero(content if positive else -content, strict=not positive)
        both = (kind == "and") == positive
        return f"({'and true' if both else 'or false'} {' '.join(self.write(part, positive) for part in content)})"

    def above_zero(self, linear: Linear, strict: bool) -> str:
        if not linear.terms:
            return "true" if linear.constant > 0 or (linear.constant == 0 and not strict) else "false"
        if len(linear.terms) == 1 and (name := next(iter(linear.terms))) in self.nodes:
            if (linear.key, strict) not in self.written:
                body = self.unfold(name, linear.terms[name], self.num(linear.constant), strict)
                self.written[linear.key, strict] = f"b{len(self.written)}"
                self.lines.append(f"(define-fun {self.written[linear.key, strict]} () Bool {body})")
            return self.written[linear.key, strict]
        # In a sum, a variable z<node> stands for the node, tied to it only on the side that the sum could cheat on.
        for name, coefficient in linear.terms.items():
            side = 1 if coefficient > 0 else -1
            if name in self.nodes and (name, side) not in self.bounded:
                self.bounded[name, side] = None
                self.require(self.unfold(name, side, Linear({f"z{name}": -side}), False))
        total = " ".join(f"(* {literal(c)} {'z' * (name in self.nodes)}{name})" for name, c in linear.terms.items())
        return f"({'>' if strict else '>='} (+ 0 {total}) {literal(-linear.constant)})"

    def unfold(self, name: str, coefficient: Number, rest: Linear, strict: bool) -> str:
        """coefficient * node + rest >= 0, in terms of the node's two operands."""
        kind, a, b, condition = self.nodes[name]
        first, second = (self.above_zero(operand.scaled(coefficient) + rest, strict) for operand in (a, b))
        if kind == "ite":
            return f"(or (and {self.write(condition, True)} {first}) (and {self.write(condition, False)} {second}))"
        return f"({'and' if (kind == 'min') == (coefficient > 0) else 'or'} {first} {second})"
