"""Checks one step of a derivation. Components are free values here: only `operators` knows what connectives mean."""

import z3

from rvl import Node, Problem, Query
from semantics import Environment, Symbolic, Truth, Value


class Tuples(Symbolic):
    def __init__(self, problem: Problem, components: list[Node]) -> None:
        super().__init__(problem)
        self.components = components
        self.values = [z3.Real(f"s{i}") for i in range(len(components))]

    def value(self, node: Node, env: Environment = None) -> Value:
        if env is not None or (node[0] == "num" and node not in self.components):
            return self.compute(node, env)
        return self.values[self.components.index(node)]  # ValueError where it is no component

    def good(self) -> list[Truth]:
        """Each component whose operands are components too has the value that its connective gives."""
        facts = []
        for node, value in zip(self.components, self.values):
            try:
                if node[0] == "atom":
                    facts.append(self.is_truth_value(value))
                elif node[0] == "op":
                    facts.append(value == self.connective(node[1], [self.value(operand) for operand in node[2:]]))
                else:
                    facts.append(value == self.compute(node, None))
            except ValueError:
                continue
        return facts

    def force(self, facts: list[Truth], conclusion: Truth) -> bool:
        solver = z3.Solver()
        solver.add([self.within(value, [(True, 0, 1, True)]) for value in self.values] + facts + [z3.Not(conclusion)])
        return solver.check() == z3.unsat


def follows(problem: Problem, query: Query) -> bool:
    _, components, information_set, rule, labels = query.body
    earlier = {q.body[0]: q.body for q in problem.queries if q.kind == "step" and q.line < query.line}
    if len(labels) != {"axiom": 0, "assumption": 0, "intersect": 2}.get(rule, 1) or not set(labels) <= set(earlier):
        return False
    premises = [earlier[label] for label in labels]
    before = premises[0][1] if premises else components
    fits = {
        "axiom": len(components) == 1,
        "assumption": True,
        "permute": sorted(map(repr, before)) == sorted(map(repr, components)),
        "add": components[: len(before)] == before,
        "project": before[: len(components)] == components,
    }.get(rule, all(premise[1] == components for premise in premises))
    if not fits:
        return False
    tuples = Tuples(problem, max(before, components, key=len))
    conclusion = tuples.holds(("in", components, information_set))
    if rule == "assumption":
        return any(from_assumption(tuples, sentence, conclusion) for sentence in problem.assumptions)
    facts = [tuples.holds(("in", premise[1], premise[2])) for premise in premises]
    return tuples.force(facts + (tuples.good() if rule == "operators" else []), conclusion)


def from_assumption(tuples: Tuples, sentence: Node, conclusion: Truth) -> bool:
    try:
        return tuples.force([tuples.holds(sentence)], conclusion)
    except ValueError:
        return False


def concludes(problem: Problem, step: Query, check: Query) -> bool:
    """Whether a step says all that a `check` asks."""
    tuples = Tuples(problem, step.body[1])
    return tuples.force([tuples.holds(("in", *step.body[1:3]))], tuples.holds(check.body))
