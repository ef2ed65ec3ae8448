"""The named logics, each as a text in the language itself. Written apart from the texts that Halftruth loads."""


def lattice(conjunction: str, disjunction: str, negation: str, implication: str, equivalence: str) -> str:
    """The definitions of a logic that has one conjunction, one disjunction and one negation."""
    binary = {"&": conjunction, "/\\": conjunction, "|": disjunction, "\\/": disjunction}
    binary |= {"->": implication, "<->": equivalence}
    lines = [f"connective x {op} y = {body}" for op, body in binary.items()]
    return "\n".join([*lines, f"connective !x = {negation}", f"connective ~x = {negation}", ""])


def infectious(body: str) -> str:
    return f"if x = 1/2 or y = 1/2 then 1/2 else {body}"


KLEENE = ["min(x, y)", "max(x, y)", "1 - x", "max(1 - x, y)", "min(max(1 - x, y), max(1 - y, x))"]
WEAK = lattice(*[body if body == "1 - x" else infectious(body) for body in KLEENE])
CLASH = "(x = 1/3 and y = 2/3) or (x = 2/3 and y = 1/3)"
THREE, BOTH = "logic lukasiewicz 3\n", "designated {1/2, 1}\n"

LOGICS = {
    "classical": "logic lukasiewicz 2",
    "k3": THREE + lattice(*KLEENE),
    "lp": THREE + lattice(*KLEENE) + BOTH,
    "rm3": THREE
    + lattice(
        "min(x, y)",
        "max(x, y)",
        "1 - x",
        "if x <= y then max(1 - x, y) else min(1 - x, y)",
        "if x = y then max(1 - x, x) else 0",
    )
    + BOTH,
    "weak kleene": THREE + WEAK,
    "pwk": THREE + WEAK + BOTH,
    "fde": "logic lukasiewicz 4\ndesignated {2/3, 1}\n"
    + lattice(
        f"if {CLASH} then 0 else min(x, y)",
        f"if {CLASH} then 1 else max(x, y)",
        "if x = 0 or x = 1 then 1 - x else x",
        f"if x = 0 or {CLASH} then 1 else if x = 1 then y else max(x, y)",
        f"if {CLASH} then 1 else if x > 0 and x < 1 then x else if y > 0 and y < 1 then y else 1 - abs(x - y)",
    ),
    "zadeh": "logic product\n" + lattice(*KLEENE),
    "nilpotent minimum": """
        connective x & y = if x + y > 1 then min(x, y) else 0
        connective x | y = if x + y < 1 then max(x, y) else 1
        connective x -> y = if x <= y then 1 else max(1 - x, y)
        connective x <-> y = if x = y then 1 else max(1 - max(x, y), min(x, y))
    """,
}
