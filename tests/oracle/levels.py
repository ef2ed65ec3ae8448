"""Small random problems with products, predicates, preferences and probabilities, for differential tests."""

import random
from collections.abc import Sequence
from fractions import Fraction

import generate

BINARY = ("&", "|", "->", "<->", "/\\", "\\/")


class Draw(random.Random):
    def number(self) -> Fraction:
        denominator = self.choice([2, 3, 4, 5, 10])
        return Fraction(self.randint(0, denominator), denominator)

    def formula(
        self, depth: int, atoms: Sequence[str], binary: Sequence[str] = BINARY, unary: Sequence[str] = ("!{}", "~{}")
    ) -> str:
        if depth == 0 or self.random() < 0.15:
            return self.choice(atoms)
        left, right = (self.formula(d, atoms, binary, unary) for d in (depth - 1, self.randrange(depth)))
        return f"({self.choice(unary).format(left)})" if self.random() < 0.25 else f"({left} {self.choice(binary)} {right})"

    def constraint(self) -> str:
        low, high = sorted((self.number(), self.number()))
        if low < high and self.random() < 0.4:
            return f"in {self.choice('[[(')}{low}, {high}{self.choice(']])')}"
        return f"{self.choice(['>=', '>=', '>', '<=', '<', '='])} {self.number()}"


def products(draw: Draw, binary: list[str], unary: list[str], queries: list[str]) -> list[str]:
    def formula(depth: int) -> str:
        return draw.formula(depth, [*"pqr" * 4, str(draw.number())], binary, unary)

    lines = ["logic product"] + [f"assume {formula(2)} {draw.constraint()}" for _ in range(draw.randint(0, 3))]
    lines += ["sat", f"check {formula(3)} {draw.constraint()}", f"check {formula(2)} <= {formula(2)}"]
    return lines + [f"{keyword} {formula(3)}" for keyword in queries]


def pure(draw: Draw) -> list[str]:
    unary = ["!{}", "{}^2", "{}^3", "delta {}", "nabla {}"]
    return products(draw, ["&", "&", "->", "->", "<->", "/\\", "\\/"], unary, ["bounds", "range"])


def mixed(draw: Draw) -> list[str]:
    return products(draw, ["&", "&", "|", "|", "->", "&_L", "->_L", "/\\"], ["~{}", "~{}", "!{}", "{}^2"], ["bounds"])


def predicates(draw: Draw) -> list[str]:
    def open_formula(depth: int) -> str:
        return draw.formula(depth, ["p(x)", "p(y)", "q(x)", "q(a)", "r(x, y)", "r(y, x)", "s"])

    def closed_formula() -> str:
        outer, inner = draw.choices(["forall", "exists", "mean"], k=2)
        return f"({outer} x in d: {inner} y in d{draw.choice(['', ' where x != y'])}: {open_formula(2)})"

    pairs = draw.sample([(x, y) for x in "abc" for y in "abc"], 4)
    lines = [f"logic {draw.choice(['lukasiewicz', 'godel', 'lukasiewicz 3'])}", "domain d = {a, b}"]
    lines += [f"facts r(d, d){draw.choice(['', ' closed'])}"]
    lines += [f"  {x}, {y}{draw.choice(['', ', 1/2', ', 0, 1/2', ', 1/4, 1'])}" for x, y in pairs]
    lines += [f"assume {open_formula(2)} >= {draw.number()} for x, y in d", f"assume {closed_formula()} {draw.constraint()}"]
    return lines + [
        "sat",
        f"check forall x in d: exists y in d: {open_formula(2)} {draw.constraint()}",
        f"check (sum x, y in d where x < y: {open_formula(1)}) <= {draw.choice(['1', '3/2', '2'])}",
        f"bounds {closed_formula()}",
        f"bounds {open_formula(1)} for x, y in d where x < y",
    ]


def soft(draw: Draw) -> list[str]:
    squares = draw.random() < 0.3
    lines = [f"logic {'lukasiewicz' if squares else draw.choice(['lukasiewicz', 'lukasiewicz', 'godel', 'classical'])}"]
    lines += [f"assume {draw.formula(1, 'pqr')} {draw.constraint()}" for _ in range(draw.randint(0, 2))]
    for _ in range(draw.randint(2, 4 if squares else 6)):
        wish = draw.choice(["", "", "", f" = {draw.number()}", f" <= {draw.number()}", " in [1/3, 1/2]"])
        lines.append(f"prefer {Fraction(draw.randint(1, 9), 2)}{' squared' * squares}: {draw.formula(2, 'pqr')}{wish}")
    return lines + ["best"] + [f"bounds {draw.formula(1, 'pqr')} at best", "check p >= q at best"] * (not squares)


def probability(draw: Draw) -> list[str]:
    def subject() -> str:
        return draw.formula(2, "pqrs") + f" given {draw.formula(1, 'pqrs')}" * (draw.random() < 0.35)

    lines = ["logic probability"] + [f"assume {subject()} {draw.constraint()}" for _ in range(draw.randint(1, 4))]
    either = f"{draw.formula(2, 'pqrs')} > {draw.formula(1, 'pqrs')} or {subject()} {draw.constraint()}"
    return lines + ["sat", f"check {subject()} {draw.constraint()}", f"check {either}", f"bounds {subject()}"]


def text(level: str, seed: int) -> str:
    """One of the levels above, or `core`, `full` or `logics` of generate.py."""
    levels = {f.__name__: f for f in (pure, mixed, predicates, soft, probability)}
    return "\n".join(levels[level](Draw(seed))) + "\n" if level in levels else generate.text("small", level, seed)
