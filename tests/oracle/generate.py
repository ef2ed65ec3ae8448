#!/usr/bin/env python3
"""Writes problems in the project's language.

generate.py FAMILY ARG...    for example: generate.py ksat 14 godel-unsat
"""

import functools
import itertools
import random
import sys
from collections.abc import Callable, Sequence
from fractions import Fraction

from logics import LOGICS

ZERO, ONE = Fraction(0), Fraction(1)


def ksat(k: int, config: str, seed: int = 0) -> list[str]:
    """The paper's table: all 2^k clauses over k atoms. config is one of its five columns."""
    logic, _, kind = config.partition("-")
    clauses = [" | ".join(c) for c in itertools.product(*([f"x{i}", f"~x{i}"] for i in range(k)))]
    if kind == "sat":
        clauses.pop(random.Random(seed).randrange(len(clauses)))
    lines = [f"logic {logic}"] + [f"assume {clause}" for clause in clauses]
    if logic == "lukasiewicz" and kind != "trivial":
        lines += [f"assume x{i} in [0, 1/{k}) u ({k - 1}/{k}, 1]" for i in range(k)]
    return lines + ["sat"]


def stress(n: int, logic: str, ends: str) -> list[str]:
    """The paper's stress test: three sets of n intervals each, open or closed."""
    left, right = {"open": ("(", ")"), "closed": ("[", "]")}[ends]
    high = " u ".join(f"{left}{k - 1}/{k}, {k}/{k + 1}{right}" for k in range(2, n + 1))
    low = " u ".join(f"{left}1/{k + 1}, 1/{k}{right}" for k in range(2, n + 1))
    query = f"check (p -> q) -> ((!p -> q) -> q) in {low} u [1/2, 1]"
    return [f"logic {logic}", f"assume p in {{0}} u {high}", f"assume q in {{0}} u {high}", query]


def rothenberg(n: int) -> list[str]:
    def power(formula: str) -> str:
        return "(" + " & ".join([formula] * n) + ")"

    either = power(r"(p \/ q)")
    return [rf"check {power('p')} \/ {power('q')} <-> {either}"]


def clausal(atoms: int, clauses: int, seed: int) -> list[str]:
    """Random Lukasiewicz clausal forms after Bofill, Manya, Vidal and Villaret; hardest near two clauses an atom."""
    rng, lines = random.Random(seed), []
    for _ in range(clauses):
        a, b, c = (f"x{i}" for i in rng.sample(range(atoms), 3))
        plain = " | ".join(rng.choice(["", "!"]) + atom for atom in (a, b, c))
        lines.append(f"assume {plain}" if rng.random() < 8 / 11 else f"assume !({a} | {b}) | {c}")
    return lines + ["sat"]


def product_clauses(atoms: int, clauses: int, seed: int, kind: str = "pure") -> list[str]:
    """Random clauses of three atoms in product logic, each held above or below a threshold.

    A `pure` clause is a rule such as `a & b -> c`. A `mixed` one joins atoms and their complements by `|`.
    """
    rng, lines = random.Random(seed), ["logic product"]
    for _ in range(clauses):
        chosen = [f"x{i}" for i in rng.sample(range(atoms), 3)]
        if kind == "pure":
            clause = rng.choice(["{} & {} -> {}", r"{} -> {} \/ {}", r"{} \/ {} \/ {}", "{} & {} & {}"]).format(*chosen)
        else:
            clause = " | ".join(rng.choice(["", "~"]) + atom for atom in chosen)
        is_denial = kind == "pure" and "->" not in clause and "&" in clause
        lines.append(
            f"assume {clause} " + (f"<= {rng.randint(1, 4)}/10" if is_denial else f">= {rng.randint(6, 9)}/10")
        )
    return lines + ["sat"]


def planted(atoms: int, sentences: int, seed: int, logic: str = "lukasiewicz", digits: int = 2) -> list[str]:
    """Random nested formulas, each held to a narrow interval around its value in one hidden model.

    logic is `lukasiewicz`, or `pure` or `mixed` for product logic. The model's values have this many digits.
    """
    rng = random.Random(seed)
    model = [Fraction(rng.randint(0, 10**digits), 10**digits) for _ in range(atoms)]
    meaning: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
        "&": lambda a, b: max(ZERO, a + b - 1),
        "|": lambda a, b: min(ONE, a + b),
        "->": lambda a, b: min(ONE, 1 - a + b),
        "/\\": min,
        "\\/": max,
    }
    if logic != "lukasiewicz":
        meaning["&"], meaning["|"] = lambda a, b: a * b, lambda a, b: a + b - a * b
        meaning["->"] = lambda a, b: ONE if a <= b else b / a
    if logic == "pure":
        del meaning["|"]
    negation = "!" if logic == "lukasiewicz" else "~"

    def formula(size: int) -> tuple[str, Fraction]:
        if size == 0:
            i = rng.randrange(atoms)
            return (f"x{i}", model[i]) if rng.random() < 0.5 or logic == "pure" else (f"{negation}x{i}", 1 - model[i])
        split, op = rng.randrange(size), rng.choice(list(meaning))
        (left, a), (right, b) = formula(split), formula(size - 1 - split)
        return f"({left} {op} {right})", meaning[op](a, b)

    slack = Fraction(1, 10)
    drawn = [formula(8) for _ in range(sentences)]
    if logic != "lukasiewicz":
        drawn = [(text, Fraction(round(value * 100), 100)) for text, value in drawn]
    lines = [f"assume {text} in [{max(0, value - slack)}, {min(1, value + slack)}]" for text, value in drawn]
    return ["logic product"] * (logic != "lukasiewicz") + lines + ["sat"]


def network(width: int, depth: int, seed: int) -> list[str]:
    """A logical neural network with interval inputs; the query is the tightest bound on its output."""
    rng = random.Random(seed)
    layer = [f"x{i}" for i in range(width)]
    lines = [f"assume {x} in [{rng.randint(0, 3)}/10, {rng.randint(7, 10)}/10]" for x in layer]
    for level in range(depth):
        names = [f"n{level}_{i}" for i in range(width)]
        for name in names:
            weights = [rng.randint(3, 10) for _ in range(3)]
            inputs = ", ".join(f"{w}/10: {rng.choice(['', '!'])}{x}" for w, x in zip(weights, rng.sample(layer, 3)))
            lines.append(f"let {name} = {rng.choice(['wand', 'wor'])}({inputs}; bias {10 + sum(weights)}/20)")
        layer = names
    return lines + ["bounds wor(" + ", ".join(f"1/{width}: {x}" for x in layer) + ")"]


def rules(n: int, logic: str, seed: int) -> list[str]:
    """A large, easy rule base: time and memory should grow in step with n."""
    rng = random.Random(seed)
    lines = [f"logic {logic}"] + [f"assume x{i} >= {rng.randint(9990, 9999)}/10000" for i in range(10)]
    for i in range(10, n):
        a, b = rng.sample(range(i), 2)
        body = rng.choice(["&", "/\\", "\\/"])
        lines.append(f"assume x{a} {body} x{b} -> x{i} >= {rng.randint(9990, 9999)}/10000")
    return lines + [f"check x{n - 1} >= 1/2"]


def three_sat(atoms: int, seed: int) -> list[str]:
    """Random 3-SAT at its threshold, read in Godel logic."""
    rng = random.Random(seed)
    clauses = [
        " | ".join(rng.choice(["", "~"]) + f"x{i}" for i in rng.sample(range(atoms), 3))
        for _ in range(round(atoms * 4.26))
    ]
    return ["logic godel"] + [f"assume {clause}" for clause in clauses] + ["sat"]


def classical(atoms: int, seed: int) -> list[str]:
    """The clauses of `three_sat`, in two-valued logic."""
    return ["logic classical"] + three_sat(atoms, seed)[1:]


def pigeons(holes: int) -> list[str]:
    """One pigeon more than there are holes, in classical logic."""
    nests = [[f"p{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    clashes = [f"assume !({a} & {b})" for one, other in itertools.combinations(nests, 2) for a, b in zip(one, other)]
    return ["logic classical"] + ["assume " + " | ".join(nest) for nest in nests] + clashes + ["sat"]


def chain(n: int, seed: int) -> list[str]:
    """Rules from x0 to xn that share seven side conditions. Every fifth may conclude a later atom instead."""
    rng = random.Random(seed)
    lines = []
    for i in range(n):
        shortcut = "" if i % 5 else f" \\/ x{min(i + rng.randint(2, 4), n)}"
        lines.append(f"assume x{i} & y{i % 7} -> x{i + 1}{shortcut} >= {rng.randint(9980, 9999)}/10000")
    conditions = " & ".join(f"y{i}" for i in range(7))
    return lines + [f"assume {conditions} >= 999/1000", f"bounds x1 -> x{n}"]


def long_numbers(n: int, seed: int) -> list[str]:
    """Rules from x0 to xn whose degrees have nine digits."""
    rng, whole = random.Random(seed), 10**9
    degrees = [whole - rng.randint(0, whole // n) for _ in range(n)]
    return [f"assume x{i} -> x{i + 1} >= {degree}/{whole}" for i, degree in enumerate(degrees)] + [f"bounds x0 -> x{n}"]


def similarity(points: int, seed: int) -> list[str]:
    """A transitive likeness of points in a square. Some pairs are measured roughly, and twenty others are asked for."""
    rng = random.Random(seed)
    xs, ys = ([Fraction(rng.randrange(51), 100) for _ in range(points)] for _ in range(2))
    atoms = {frozenset(pair): "like{}_{}".format(*pair) for pair in itertools.combinations(range(points), 2)}
    lines = [
        f"assume {atoms[frozenset((start, via))]} & {atoms[frozenset((via, end))]} -> {atom}"
        for (start, end), atom in atoms.items()
        for via in range(points)
        if via not in (start, end)
    ]
    shuffled, error = rng.sample(list(atoms.items()), len(atoms)), Fraction(1, 50)
    for (a, b), atom in shuffled[: 3 * points]:
        likeness = 1 - abs(xs[a] - xs[b]) - abs(ys[a] - ys[b])
        lines.append(f"assume {atom} in [{max(ZERO, likeness - error)}, {min(ONE, likeness + error)}]")
    return lines + [f"bounds {atom}" for _, atom in shuffled[-20:]]


def transitivity(n: int) -> list[str]:
    links = " & ".join(f"(x{i} -> x{i + 1})" for i in range(n))
    return [f"check {links} -> (x0 -> x{n})"]


def equivalences(order: Sequence[int], link: str = "({0} <-> {1})") -> str:
    return functools.reduce(link.format, [f"p{i}" for i in order])


def mirror(n: int, logic: str) -> list[str]:
    """A chain of equivalences is equivalent to itself with the sides of each link exchanged."""
    return [f"logic {logic}", f"check {equivalences(range(n))} <-> {equivalences(range(n), '({1} <-> {0})')}"]


def parity(n: int, seed: int) -> list[str]:
    """In classical logic it is equivalent to itself in any order."""
    shuffled = random.Random(seed).sample(range(n), n)
    return ["logic classical", f"check {equivalences(range(n))} <-> {equivalences(shuffled)}"]


def de_bruijn(n: int) -> list[str]:
    """De Bruijn's formula over a ring of 2n + 1 atoms: a Godel tautology."""
    ring = [f"p{i}" for i in range(2 * n + 1)]
    premises = " & ".join(f"(({a} <-> {b}) -> all)" for a, b in zip(ring, ring[1:] + ring[:1]))
    return ["logic godel", "let all = " + " & ".join(ring), f"check {premises} -> all"]


def small_in_named_logic(seed: int) -> list[str]:
    """Bare formulas in any logic, sometimes with designated values of its own, and a table."""
    rng = random.Random(seed)

    def formula(depth: int, atoms: str = "pqr") -> str:
        if depth == 0 or rng.random() < 0.15:
            return rng.choice(atoms)
        a, b = formula(depth - 1, atoms), formula(rng.randrange(depth), atoms)
        op = rng.choice(["&", "|", "->", "<->", "/\\", "\\/"])
        return f"({rng.choice('!~')}{a})" if rng.random() < 0.25 else f"({a} {op} {b})"

    name = rng.choice([*LOGICS, "lukasiewicz 3", "godel 4"])
    lines = [f"logic {name}"]
    if rng.random() < 0.25:
        lines.append(f"designated {rng.choice(['[1/2, 1]', '(0, 1]', '{0, 1}'])}")
    lines += [f"assume {formula(2)}" for _ in range(rng.randint(0, 2))]
    lines += ["sat", *(f"{keyword} {formula(3)}" for keyword in ("check", "check", "bounds", "range"))]
    over = " over {0, 1/4, 1/2, 1}" if name in ("zadeh", "nilpotent minimum") else ""
    return [*lines, f"table {formula(2, 'pq')}, {formula(3)}{over}"]


def small(level: str, seed: int) -> list[str]:
    """A random small problem for differential tests.

    level is `core` or `full`, without or with sets, neurons and the like, or else `logics`.
    """
    if level == "logics":
        return small_in_named_logic(seed)
    rng, full = random.Random(seed), level == "full"
    atoms = "pqrs"[: rng.randint(2, 4)]

    def number() -> Fraction:
        nudge = Fraction(rng.choice([-1, 1]), 10 ** rng.choice([7, 12, 25])) if rng.random() < 0.15 else 0
        denominator = rng.choice([2, 3, 4, 10])
        return min(ONE, max(ZERO, Fraction(rng.randint(0, denominator), denominator) + nudge))

    def weight() -> Fraction:
        return Fraction(rng.randint(0, 8), rng.randint(1, 3))

    def formula(depth: int) -> str:
        roll = rng.random()
        if depth == 0 or roll < 0.1:
            return str(number()) if rng.random() < 0.1 else rng.choice(atoms)
        a, b = formula(depth - 1), formula(rng.randrange(depth))
        if roll < 0.25:
            return f"({rng.choice(['!', '!', '~', '!_G ', 'delta', 'nabla', f'{weight()}*'])}({a}))"
        if roll < 0.3:
            return f"(({a})^{weight()})"
        if roll < 0.42 and full:
            neuron = f"{rng.choice(['wand', 'wor', 'wimp'])}({weight()}: {a}, {weight() - 1}: {b}; bias {weight()})"
            return rng.choice([neuron, f"mean({a}, {b})", f"jump({a}, {b})"])
        op = rng.choice(["&", "|", "->", "->", "<->", "/\\", "\\/", "->_G", "&_L"])
        return f"({a} {op} {b})"

    def interval() -> str:
        low, high = sorted((number(), number()))
        return f"{{{low}}}" if low == high else f"{rng.choice('[(')}{low}, {high}{rng.choice('])')}"

    def intervals() -> str:
        return " u ".join(interval() for _ in range(rng.randint(1, 3)))

    def sentence(depth: int) -> str:
        roll = rng.random() * (1 if full else 0.6)
        if roll < 0.3:
            return f"{formula(3)} in {intervals()}"
        if roll < 0.6 or depth == 0:
            return f"{formula(3)} {rng.choice(['<', '<=', '>=', '>=', '>', '=', '!='])} {rng.choice([number(), formula(1)])}"
        if roll < 0.7:
            return f"({formula(2)}, {formula(2)}) in {intervals()} x {intervals()}"
        if roll < 0.8:
            return f"({formula(2)}, {formula(2)}) in {{(a, b) : a + {weight()}*b {rng.choice(['<', '>=', '='])} {number()}}}"
        return f"{rng.choice(['', 'not '])}({sentence(depth - 1)}) {rng.choice(['and', 'or', 'implies', 'iff'])} ({sentence(depth - 1)})"

    lines = [f"logic {rng.choice(['lukasiewicz', 'godel'])}{rng.choice(['', '', '', ' 3', ' 5']) if full else ''}"]
    if full:
        lines += [
            "connective mean(x, y) = (x + y) / 2",
            "connective jump(x, y) = if x + y > 1 then min(x, y) else abs(x - y)",
        ]
    lines += [f"assume {sentence(2)}" for _ in range(rng.randint(0, 3))]
    lines += ["sat", f"check {sentence(2)}", f"bounds {formula(4)}"]
    return lines + ([f"range {formula(3)}", f"region {formula(2)}, {formula(2)}"] if full else [])


FAMILIES: dict[str, Callable[..., list[str]]] = {
    f.__name__: f
    for f in (ksat, stress, rothenberg, clausal, product_clauses, planted, network, rules, three_sat, de_bruijn, small)
    + (classical, pigeons, chain, long_numbers, similarity, transitivity, mirror, parity)
}


def text(family: str, *arguments: str | int) -> str:
    return "\n".join(FAMILIES[family](*[int(a) if str(a).isdigit() else a for a in arguments])) + "\n"


if __name__ == "__main__":
    sys.stdout.write(text(*sys.argv[1:]))
