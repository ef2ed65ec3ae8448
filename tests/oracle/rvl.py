"""Reads the plain ASCII spelling of docs/language.md into nested tuples. Made for clean input: its errors are bare."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from logics import LOGICS

sys.setrecursionlimit(100_000)

# A formula, term, sentence or set: its kind, then its parts.
Node = tuple[Any, ...]
Number = Fraction | int
Interval = tuple[bool, Number, Number, bool]

TOKEN = re.compile(
    r"\s*(\.\.|\d+/\d+|(?:\d+(?:\.\d+)?|\.\d+)(?:e-?\d+)?|[A-Za-z_][\w']*|!=|(?:<->|->|[&|!^])(?:_[LGP])?|/\\|\\/|<=|>=|\S)"
)
KEYWORDS = {"logic", "let", "connective", "assume", "check", "sat", "bounds", "range", "region", "step"}
KEYWORDS |= {"designated", "table", "domain", "facts", "prefer", "best"}
COMPARISONS = {"<", "<=", "=", "!=", ">=", ">"}
LEFT_ASSOCIATIVE = ["\\/", "|", "/\\", "&"]  # loosest first
ZERO, ONE = ("num", Fraction(0)), ("num", Fraction(1))
# The constant for each bound variable.
Bindings = dict[str, str]


@dataclass(frozen=True)
class Root:
    degree: int
    radicand: Fraction


@dataclass
class Query:
    kind: str
    body: Any
    line: int
    expected: str | None
    at_best: bool = False


@dataclass
class Problem:
    logic: str = "lukasiewicz"
    levels: int | None = None
    connectives: dict[str, tuple[list[str], Node]] = field(default_factory=dict)
    atoms: dict[str, None] = field(default_factory=dict)  # an ordered set
    assumptions: list[Node] = field(default_factory=list)
    queries: list[Query] = field(default_factory=list)
    designated: list[Interval] = field(default_factory=lambda: [(True, 1, 1, True)])
    domains: dict[str, list[str]] = field(default_factory=dict)
    closed: set[str] = field(default_factory=set)
    facts: dict[str, Fraction] = field(default_factory=dict)  # the lower bound of each atom that a row lists
    costs: list[Node] = field(default_factory=list)

    def finite_values(self) -> list[Fraction]:
        """Empty if the logic is not finite."""
        return [Fraction(i, self.levels - 1) for i in range(self.levels)] if self.levels else []


class Parser:
    def __init__(self, text: str, problem: Problem, lets: dict[str, Node]) -> None:
        self.tokens, self.at = TOKEN.findall(text) + ["<end>"], 0
        self.problem, self.lets = problem, lets
        self.bound: Bindings = {}

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def next(self) -> str:
        self.at += 1
        return self.peek(-1)

    def eat(self, token: str) -> bool:
        return self.peek() == token and bool(self.next())

    def need(self, token: str) -> None:
        if not self.eat(token):
            raise SyntaxError(f"expected {token}, found {self.peek()}")

    def is_op(self, op: str) -> bool:
        return self.peek().split("_")[0] == op

    def is_number(self) -> bool:
        return self.peek()[0] in "0123456789." or self.peek() in ("sqrt", "root")

    def number(self) -> Any:
        if self.eat("sqrt") or self.eat("root"):
            *degree, radicand = self.bracketed(lambda: self.separated(self.number))
            return Root(int(degree[0]) if degree else 2, radicand)
        sign = -1 if self.eat("-") else 1
        if not self.is_number():
            raise SyntaxError(f"expected a number, found {self.peek()}")
        return sign * Fraction(self.next())

    def separated(self, item: Callable[[], Any], separator: str = ",") -> list[Any]:
        items = [item()]
        while self.eat(separator):
            items.append(item())
        return items

    def bracketed(self, item: Callable[[], Any]) -> Any:
        self.need("(")
        inside = item()
        self.need(")")
        return inside

    def first_of(self, *options: Callable[[], Node]) -> Node:
        start = self.at
        for option in options[:-1]:
            try:
                return option()
            except SyntaxError:
                self.at = start
        return options[-1]()

    # Quantifiers are expanded as they are read: the body is read once for each instance

    def binders(self) -> list[Bindings]:
        ranges: dict[str, list[str]] = {}
        guards = []
        while not ranges or self.eat(","):
            names = self.separated(self.next)
            self.need("in")
            ranges |= dict.fromkeys(names, self.problem.domains[self.next()])
        if self.eat("where"):
            guards = self.separated(lambda: (self.next(), self.next(), self.next()), "and")

        def passes(env: Bindings, left: str, op: str, right: str) -> bool:
            a, b = env.get(left, left), env.get(right, right)
            return ranges[left].index(a) < ranges[left].index(b) if op == "<" else (a == b) == (op == "=")

        envs = [self.bound | dict(zip(ranges, members)) for members in product(*ranges.values())]
        return [env for env in envs if all(passes(env, *guard) for guard in guards)]

    def instances(self, envs: list[Bindings], body: Callable[[], Any]) -> list[Any]:
        start, outer, found = self.at, self.bound, []
        assert envs, "the reference needs at least one instance"
        try:
            for self.bound in envs:
                self.at = start
                found.append(body())
        finally:
            self.bound = outer
        return found

    def is_quantifier(self, *words: str) -> bool:
        return self.peek() in words and self.peek(2) in (",", "in")

    def quantified(self, body: Callable[[], Node]) -> tuple[str, list[Node]]:
        word, envs = self.next(), self.binders()
        self.need(":")
        return word, self.instances(envs, body)

    def atom(self, name: str) -> Node:
        ground = name
        if self.peek() == "(":
            arguments = [self.bound.get(a, a) for a in self.bracketed(lambda: self.separated(self.next))]
            ground = f"{name}({','.join(arguments)})"
        if name in self.problem.closed and ground not in self.problem.facts:
            return ZERO
        self.problem.atoms[ground] = None
        return ("atom", ground)

    # Formulas

    def subject(self) -> Node:
        formula = self.formula()
        return ("given", formula, self.formula()) if self.eat("given") else formula

    def formula(self) -> Node:
        left = self.implication()
        return ("op", self.next(), left, self.implication()) if self.is_op("<->") else left

    def implication(self) -> Node:
        left = self.chain(0)
        return ("op", self.next(), left, self.implication()) if self.is_op("->") else left

    def chain(self, level: int) -> Node:
        if level == len(LEFT_ASSOCIATIVE):
            return self.prefixed()
        left = self.chain(level + 1)
        while self.is_op(LEFT_ASSOCIATIVE[level]):
            left = ("op", self.next(), left, self.chain(level + 1))
        return left

    def prefixed(self) -> Node:
        if self.is_quantifier("forall", "exists", "mean", "sum"):
            word, parts = self.quantified(self.formula)
            if word in ("forall", "exists"):
                return ("min" if word == "forall" else "max", *parts)
            return ("sum", *parts) if word == "sum" else ("/", ("sum", *parts), ("num", Fraction(len(parts))))
        if self.is_op("!") or self.peek() in ("~", "delta", "nabla"):
            return ("op", self.next(), self.prefixed())
        if self.is_number() and self.peek(1) == "*":
            weight, _ = self.number(), self.next()
            return ("scale", weight, self.prefixed())
        base = self.primary()
        while self.is_op("^"):
            base = ("power", self.next(), self.number(), base)
        return base

    def primary(self) -> Node:
        if self.peek() == "(":
            return self.bracketed(self.formula)
        if self.is_number():
            return ("num", self.number())
        name = self.next()
        if name in ("wand", "wor", "wimp"):
            return self.bracketed(lambda: self.neuron(name))
        if name in self.problem.connectives and name[0].isalpha():
            return ("op", name, *self.bracketed(lambda: self.separated(self.formula)))
        if name in ("true", "false"):
            return ("num", Fraction(name == "true"))
        if not re.match(r"[A-Za-z_]", name) or name in ("not", "and", "or", "in", "implies", "iff"):
            raise SyntaxError(f"expected a formula, found {name}")
        if name in self.lets:
            return self.lets[name]
        return self.atom(name)

    def neuron(self, kind: str) -> Node:
        def weighted() -> tuple[Fraction, Node]:
            weight = self.number()
            self.need(":")
            return weight, self.formula()

        inputs, bias = self.separated(weighted), Fraction(1)
        if self.eat(";"):
            self.need("bias")
            bias = self.number()
        return ("neuron", kind, bias, inputs)

    # Arithmetic terms, in connective bodies and set-builder conditions

    def term(self) -> Node:
        if self.eat("if"):
            condition = self.condition()
            self.need("then")
            then = self.term()
            self.need("else")
            return ("if", condition, then, self.term())
        left = self.product()
        while self.peek() in ("+", "-"):
            left = (self.next(), left, self.product())
        return left

    def product(self) -> Node:
        left = self.factor()
        while self.peek() in ("*", "/"):
            left = (self.next(), left, self.factor())
        return left

    def factor(self) -> Node:
        if self.eat("-"):
            return ("-", ("num", Fraction(0)), self.factor())
        if self.peek() == "(":
            return self.bracketed(self.term)
        if self.is_number():
            return ("num", self.number())
        name = self.next()
        if name in ("min", "max", "abs"):
            return (name, *self.bracketed(lambda: self.separated(self.term)))
        return ("var", name)

    def condition(self) -> Node:
        return self.boolean(
            lambda: self.first_of(lambda: self.comparison(self.term), lambda: self.bracketed(self.condition))
        )

    # Sentences

    def boolean(self, simple: Callable[[], Node]) -> Node:
        def negation() -> Node:
            return ("not", negation()) if self.eat("not") else simple()

        def conjunction() -> Node:
            return ("and", *self.separated(negation, "and"))

        def implication() -> Node:
            left = ("or", *self.separated(conjunction, "or"))
            return ("or", ("not", left), implication()) if self.eat("implies") else left

        left = implication()
        return ("iff", left, implication()) if self.eat("iff") else left

    def comparison(self, operand: Callable[[], Node]) -> Node:
        left, links = operand(), []
        while self.peek() in COMPARISONS:
            op, right = self.next(), operand()
            links.append(("cmp", op, left, right))
            left = right
        if not links:
            raise SyntaxError("expected a comparison")
        return ("and", *links)

    def statement_sentence(self) -> Node:
        def bare() -> Node:
            formula = self.formula()
            if self.peek() != "<end>":
                raise SyntaxError("not a bare formula")
            return ("in", [formula], ("box", [self.problem.designated]))

        return self.first_of(bare, self.sentence)

    def sentence(self) -> Node:
        def components() -> list[Node]:
            return self.separated(self.formula)

        def membership(subject: Callable[[], list[Node]], word: str) -> Node:
            formulas = subject()
            self.need(word)
            return ("in", formulas, self.set())

        def simple() -> Node:
            if self.is_quantifier("forall", "exists"):
                word, parts = self.quantified(self.sentence)
                return ("and" if word == "forall" else "or", *parts)
            return self.first_of(
                lambda: membership(lambda: [self.subject()], "in"),
                lambda: self.comparison(self.subject),
                lambda: membership(lambda: self.bracketed(components), "in"),
                lambda: self.bracketed(lambda: membership(components, ";")),
                lambda: self.bracketed(self.sentence),
            )

        return self.boolean(simple)

    def set(self) -> Node:
        if self.peek() == "{" and self.peek(1) == "(":
            self.next()
            names = self.bracketed(lambda: self.separated(self.next))
            self.need(":")
            condition = self.condition()
            self.need("}")
            return ("builder", names, condition)
        return ("box", self.separated(self.union, "x"))

    def union(self) -> list[Interval]:
        return [interval for part in self.separated(self.intervals, "u") for interval in part]

    def intervals(self) -> list[Interval]:
        """Each interval is (low is closed, low, high, high is closed)."""
        if self.eat("{"):
            points = [] if self.peek() == "}" else self.separated(self.number)
            self.need("}")
            return [(True, point, point, True) for point in points]
        opening, low = self.next(), self.number()
        self.need(",")
        return [(opening == "[", low, self.number(), self.next() == "]")]

    def step(self) -> Node:
        """(label, components, information set, rule, labels of the premises)"""
        label = self.next()
        self.need(":")
        self.need("(")
        components = self.separated(self.formula)
        self.need(";")
        information_set = self.set()
        self.need(")")
        self.need("by")
        return (
            label,
            components,
            information_set,
            self.next(),
            [] if self.peek() == "<end>" else self.separated(self.next),
        )

    def table(self) -> Node:
        """(formulas, the values of their atoms)"""
        formulas = self.separated(self.formula)
        values = sorted({low for _, low, _, _ in self.union()}) if self.eat("over") else self.problem.finite_values()
        return formulas, values

    def cost(self) -> Node:
        weight, squared = ("num", self.number()), self.eat("squared")
        self.need(":")
        formula = self.formula()
        low: Number = 1
        high: Number = 1
        if self.eat("in"):
            _, low, high, _ = self.intervals()[0]
        elif self.peek() in COMPARISONS:
            op, end = self.next(), self.number()
            low, high = (Fraction(0) if op == "<=" else end), (high if op == ">=" else end)
        sides: list[Node] = [("-", ("num", low), formula)] * (low > 0) + [("-", formula, ("num", high))] * (high < 1)
        distance = sides[0] if low == 1 or high == 0 else ("max", ZERO, *sides)
        return ("*", weight, ("*", distance, distance) if squared else distance)

    def domain(self) -> None:
        name = self.next()
        self.need("=")
        if self.eat("{"):
            members = self.separated(self.next)
            self.need("}")
        else:
            first = self.number()
            self.need("..")
            members = [str(i) for i in range(int(first), int(self.number()) + 1)]
        self.problem.domains[name] = members

    def facts(self, rows: list[str]) -> None:
        name, domains = self.next(), self.bracketed(lambda: self.separated(self.next))
        if self.eat("closed"):
            self.problem.closed.add(name)
        for row in rows:
            cells = [cell.strip() for cell in row.split(",")]
            for domain, member in zip(domains, cells):
                if member not in self.problem.domains.setdefault(domain, []):
                    self.problem.domains[domain].append(member)
            ends = [Fraction(cell) for cell in cells[len(domains) :]] or [Fraction(1)]
            ground = f"{name}({','.join(cells[: len(domains)])})"
            self.problem.atoms[ground], self.problem.facts[ground] = None, ends[0]
            self.problem.assumptions.append(("in", [("atom", ground)], ("box", [[(True, ends[0], ends[-1], True)]])))

    def repeated(self, body: Callable[[], Any]) -> tuple[list[Any], bool]:
        """Reads the rest of a statement once for each instance of its `for`, and says whether it ends in `at best`."""
        envs: list[Bindings] = [{}]
        start = self.at
        if "for" in self.tokens:
            self.at = (end := self.tokens.index("for")) + 1
            envs, self.tokens[end:], self.at = self.binders(), ["<end>"], start
        if at_best := self.tokens[-3:-1] == ["at", "best"]:
            del self.tokens[-3:-1]
        return self.instances(envs, body), at_best

    def definition(self) -> None:
        if self.peek(1) == "(":
            name, params = self.next(), self.bracketed(lambda: self.separated(self.next))
        elif self.peek(2) == "=":
            name, params = self.next(), [self.next()]
        else:
            left, name, right = self.next(), self.next(), self.next()
            params = [left, right]
        self.need("=")
        self.problem.connectives[name] = (params, self.term())


def statements(text: str) -> list[list[Any]]:
    found: list[list[Any]] = []
    for number, line in enumerate(text.splitlines(), 1):
        code, _, comment = line.partition("#")
        if code.strip() and code.split()[0] in KEYWORDS:
            found.append([number, code, None])
        elif code.strip():
            found[-1][1] += "\n" + code
        if comment.startswith("=>"):
            found[-1][2] = comment[2:].strip()
    return found


def expanded(text: str) -> list[list[Any]]:
    """The statements, after those of the named logic and those that hold wherever they stand."""
    named, own = [], []
    for statement in statements(text):
        keyword, _, name = statement[1].strip().partition(" ")
        if keyword == "logic" and name in LOGICS:
            named += statements(LOGICS[name])
        else:
            own.append(statement)
    order = {"logic": 0, "designated": 0, "domain": 0, "facts": 1}
    return named + sorted(own, key=lambda statement: order.get(statement[1].split()[0], 2))


def parse(text: str) -> Problem:
    problem = Problem()
    lets: dict[str, Node] = {}
    for line, code, expected in expanded(text):
        parser = Parser(code.split("\n")[0] if code.split()[0] == "facts" else code, problem, lets)
        keyword = parser.next()
        if keyword == "logic":
            problem.logic = parser.next()
            problem.levels = int(parser.number()) if parser.is_number() else None
        elif keyword == "designated":
            problem.designated = parser.union()
        elif keyword == "let":
            name = parser.next()
            parser.need("=")
            lets[name] = parser.formula()
        elif keyword == "connective":
            parser.definition()
        elif keyword == "domain":
            parser.domain()
        elif keyword == "facts":
            parser.facts(code.split("\n")[1:])
        elif keyword == "assume":
            problem.assumptions += parser.repeated(parser.statement_sentence)[0]
        elif keyword == "prefer":
            problem.costs += parser.repeated(parser.cost)[0]
        else:
            read: dict[str, Callable[[], Any]] = {
                "check": parser.statement_sentence,
                "sat": lambda: None,
                "best": lambda: None,
                "region": partial(parser.separated, parser.formula),
                "step": parser.step,
                "table": parser.table,
            }
            bodies, at_best = parser.repeated(read.get(keyword, parser.subject))
            answers = expected.split("; ") if expected else [None] * len(bodies)
            problem.queries += [Query(keyword, b, line, a, at_best) for b, a in zip(bodies, answers, strict=True)]
        parser.need("<end>")
    return problem
