"""Writes a classical problem over bare formulas in DIMACS, for CaDiCaL, by Tseitin's encoding."""

from rvl import Node, Problem, Query
from semantics import chain


class Cnf:
    def __init__(self) -> None:
        self.variables: dict[Node, int] = {}
        self.clauses: list[list[int]] = []

    def literal(self, formula: Node) -> int:
        if formula[0] == "op" and formula[1] in ("!", "~"):
            return -self.literal(formula[2])
        if formula not in self.variables:
            self.variables[formula] = len(self.variables) + 1
            if formula[0] == "op":
                self.define(self.variables[formula], formula[1], self.literal(formula[2]), self.literal(formula[3]))
        return self.variables[formula]

    def define(self, gate: int, connective: str, a: int, b: int) -> None:
        match connective:
            case "|":
                self.clauses += [[-gate, a, b], [gate, -a], [gate, -b]]
            case "&":
                self.define(-gate, "|", -a, -b)
            case "->":
                self.define(gate, "|", -a, b)
            case "<->":
                self.clauses += [[s * t * gate, -s * a, -t * b] for s in (1, -1) for t in (1, -1)]
            case _:
                raise ValueError(f"no clauses for {connective}")


def tseitin(problem: Problem, query: Query) -> str:
    cnf = Cnf()
    goals = [[cnf.literal(part) for part in chain(sentence[1][0], "|")] for sentence in problem.assumptions]
    goals += [[-cnf.literal(query.body[1][0])]] if query.kind == "check" else []
    lines = [" ".join(map(str, [*clause, 0])) for clause in cnf.clauses + goals]
    return "\n".join([f"p cnf {len(cnf.variables)} {len(lines)}", *lines, ""])
