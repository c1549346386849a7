#!/usr/bin/env python3
"""Check certificates of everytree: check_certificate.py FILE...

Exit 0: valid. 1: invalid. 2: unreadable. docs/certificates.md gives the format and the
argument for each kind. A list indexed by vertex has a spare 0 in front.
"""

import gzip
import io
import re
import sys
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from math import comb, factorial, prod
from typing import Any

Row = list[list[int]]  # the fields of one line
Findings = tuple[list[str], list[str]]  # what is established, and what is assumed

TREES = "The branch of vertex 1 that holds vertex 2 gives the recurrence for Cayley trees."
GRAPHS = "A vertex joins a vertex or an edge, which gives the recurrence for 1,2-trees."
SHAPES = "Rooted trees are isomorphic when their sorted branches are; equal branches give Aut."
ORBITS = "A shape has (n-1)!/|Aut| labellings with the root 1 (orbit and stabiliser)."
BURNSIDE = "Burnside's lemma, and Polya's recurrence for unlabelled rooted trees."
PLANE = "A plane d-ary tree is a leaf or a node with d subtrees, and has no symmetry."
BLOCKS = "A 1,2-tree has a block for each vertex that joins a single vertex."
NOUNS = {"cayley": "Cayley tree", "onetwo": "increasing 1,2-tree", "polya": "Polya tree"}


class Invalid(Exception):
    """The certificate does not prove its statement."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Invalid(reason)


def add_new(seen: set[Hashable], key: Hashable) -> None:
    require(key not in seen, "an object is repeated")
    seen.add(key)


def complete(found: int, size: int) -> None:
    require(found == size, f"the witnesses account for {found} objects, but there are {size}")


def cayley_number(n: int) -> int:
    t = [0, 1]
    for m in range(2, n + 1):
        t.append(sum(comb(m - 2, k - 1) * k * t[k] * t[m - k] for k in range(1, m)))
    return t[n]


def onetwo_number(n: int, vertices: int = 1, edges: int = 0) -> int:
    if vertices == n:
        return 1
    on_vertex, on_edge = (onetwo_number(n, vertices + 1, edges + more) for more in (1, 2))
    return vertices * on_vertex + edges * on_edge


def polya_number(n: int) -> int:
    t = [0, 1]
    for m in range(1, n):
        terms = (d * t[d] * t[m + 1 - k] for d in range(1, m + 1) for k in range(d, m + 1, d))
        t.append(sum(terms) // m)
    return t[n]


def plane_number(d: int, nodes: int, trees: int = 1) -> int:
    """Counts lists of d-ary trees. The first tree is a leaf, or gives way to its d subtrees."""
    if nodes == 0 or trees == 0:
        return int(nodes == 0)
    return plane_number(d, nodes, trees - 1) + plane_number(d, nodes - 1, trees - 1 + d)


def word(field: list[int], length: int, least: int, most: int) -> list[int]:
    require(len(field) == length, f"a field needs {length} numbers")
    require(all(least <= x <= most for x in field), f"a number is outside {least}..{most}")
    return field


class Tree:
    def __init__(self, n: int, field: list[int], root_is_one: bool = True) -> None:
        self.parent = [0, *word(field, n, 0, n)]
        require(field.count(0) == 1 and not (root_is_one and field[0]), "the root is wrong")
        self.paths = [[v] for v in range(1, n + 1)]  # from each vertex up to the root
        for path in self.paths:
            while self.parent[path[-1]]:
                path.append(self.parent[path[-1]])
                require(len(path) <= n, "the parents form a cycle")
        self.deepest = max(self.paths, key=len)
        self.edges = [(p, v) for v, p in enumerate(self.parent) if p]

    def shape(self) -> tuple[str, int]:
        """Returns the brackets of the sorted branches, and |Aut|."""
        branches: dict[int, list[str]] = defaultdict(list)
        aut = 1
        for v, *_ in sorted(self.paths, key=len, reverse=True):
            aut *= prod(map(factorial, Counter(branches[v]).values()))
            branches[self.parent[v]].append("(" + "".join(sorted(branches[v])) + ")")
        return branches[0][0], aut


class OneTwo:
    def __init__(self, n: int, low: list[int], high: list[int]) -> None:
        require(word(low, n, 0, n)[0] == word(high, n, 0, n)[0] == 0, "vertex 1 joins nothing")
        self.edges: list[tuple[int, int]] = []
        for v, x, y in zip(range(2, n + 1), low[1:], high[1:]):
            require(0 < x < v and (y == 0 or (x, y) in self.edges), f"vertex {v} breaks the rule")
            self.edges += [(x, v), (y, v)] if y else [(x, v)]
        self.triangles = n - high.count(0)


def degrees(graph: Tree | OneTwo) -> Counter[int]:
    return Counter(v for edge in graph.edges for v in edge)


Statistics = dict[str, Callable[[Any], int]]
OF_ALL: Statistics = {
    "pendants": lambda g: list(degrees(g).values()).count(1),
    "max_degree": lambda g: max(degrees(g).values(), default=0),
}
OF_SHAPES: Statistics = OF_ALL | {
    "height": lambda t: len(t.deepest) - 1,
    "path_length": lambda t: sum(len(path) - 1 for path in t.paths),
    "width": lambda t: max(Counter(map(len, t.paths)).values()),
    "leaves": lambda t: len(t.parent) - len(set(t.parent)),
    "root_degree": lambda t: t.parent.count(1),
    "max_children": lambda t: max(Counter(p for p, _ in t.edges).values(), default=0),
    # A deepest vertex ends a longest path.
    "diameter": lambda t: max(len(set(t.deepest) ^ set(path)) for path in t.paths),
    "aut": lambda t: t.shape()[1],
}
STATISTICS: dict[str, Statistics] = {
    "polya": OF_SHAPES,
    "cayley": OF_SHAPES | {
        # The edge above u is a twist if something in the subtree of u is less than u's parent.
        "twists": lambda t: len({u for path in t.paths for u in path if path[0] < t.parent[u]}),
        "inversions": lambda t: sum(path[0] < u for path in t.paths for u in path),
    },
    "onetwo": OF_ALL | {
        "triangles": lambda g: g.triangles,
        "edges": lambda g: len(g.edges),
        "blocks": lambda g: len(g.edges) - 2 * g.triangles,
    },
}


def fields(row: Row, count: int) -> Row:
    require(len(row) == count, f"a line needs {count} fields")
    return row


class Table:
    """Objects of one family, each with its statistics."""

    def __init__(self, n: int, family: str, by: list[str]) -> None:
        require(family in STATISTICS and set(by) <= set(STATISTICS[family]), "a name is unknown")
        self.n, self.family, self.by, self.weight = n, family, by, 0
        self.seen: set[Hashable] = set()
        self.counts: Counter[tuple[int, ...]] = Counter()
        self.assumed = [SHAPES] * ("aut" in by or family == "polya") + [BLOCKS] * ("blocks" in by)

    def add(self, row: Row) -> None:
        *parts, values = fields(row, 3 if self.family == "onetwo" else 2)
        thing = OneTwo(self.n, *parts) if self.family == "onetwo" else Tree(self.n, parts[0])
        actual = [STATISTICS[self.family][name](thing) for name in self.by]
        require(values == actual, "the statistics are wrong")
        key, weight = str(parts), 1
        if isinstance(thing, Tree) and self.family == "polya":
            key, aut = thing.shape()
            weight = factorial(self.n - 1) // aut
        add_new(self.seen, key)
        self.weight += weight
        self.counts[tuple(values)] += 1

    def describe(self, values: tuple[int, ...]) -> str:
        return ", ".join([f"n = {self.n}"] + [f"{s} = {x}" for s, x in zip(self.by, values)])

    def close(self) -> Findings:
        size = onetwo_number(self.n) if self.family == "onetwo" else cayley_number(self.n)
        complete(self.weight, size)
        lines = [f"There are exactly {len(self.seen)} {NOUNS[self.family]}s with n = {self.n}."]
        lines += [f"{k} have {self.describe(x)}." for x, k in sorted(self.counts.items()) if x]
        counted = {"cayley": [TREES], "onetwo": [GRAPHS], "polya": [TREES, ORBITS]}[self.family]
        return lines, counted + self.assumed


def tau(n: int, row: Row) -> int:
    low, high, parents = fields(row, 3)
    twists = STATISTICS["cayley"]["twists"](Tree(n, parents))
    require(OneTwo(n, low, high).triangles == twists, "the statistic is not carried over")
    return 2


def prufer(n: int, row: Row) -> int:
    parents, code = fields(row, 2)
    occurrences = Counter([*word(code, n - 2, 1, n), *range(1, n + 1)])
    require(degrees(Tree(n, parents)) == occurrences, "the statistic is not carried over")
    return 1


def joyal(n: int, row: Row) -> int:
    images, parents, mark = fields(row, 3)
    cyclic = set(word(images, n, 1, n))
    for _ in range(n):
        cyclic = {images[v - 1] for v in cyclic}
    path = Tree(n, parents, root_is_one=False).paths[word(mark, 1, 1, n)[0] - 1]
    require(set(path) == cyclic, "the statistic is not carried over")
    return 1


# Each checks one pair, and returns how many of its fields hold the left side.
PAIRS: dict[str, Callable[[int, Row], int]] = {"tau": tau, "prufer": prufer, "joyal": joyal}


def check_pairs(kind: str, n: int, rows: Iterator[Row]) -> Findings:
    trees = cayley_number(n)
    sizes, assumed, between = {
        "tau": ((onetwo_number(n), trees), [GRAPHS, TREES],
                "increasing 1,2-trees to Cayley trees that sends triangles to twists"),
        "prufer": ((trees, n ** max(n - 2, 0)), [TREES],
                   "Cayley trees to words of n-2 labels in which degree = occurrences + 1"),
        "joyal": ((n**n, n * n * trees), [TREES],
                  "functions to doubly rooted trees that sends the cyclic points to the path"),
    }[kind]
    left: set[Hashable] = set()
    right: set[Hashable] = set()
    for row in rows:
        split = PAIRS[kind](n, row)
        add_new(left, str(row[:split]))
        add_new(right, str(row[split:]))
    for size in sizes:
        complete(len(left), size)
    return [f"For n = {n}, these {len(left)} pairs are a bijection from {between}."], assumed


def check_sprout(n: int, rows: Iterator[Row]) -> Findings:
    seen: dict[int, set[Hashable]] = {d: set() for d in range(1, n + 1) if n % d == 0}
    for row in rows:
        arity, permutation, slots = fields(row, 3)
        d = word(arity, 1, 1, n)[0]
        require(d in seen and sorted(permutation) == list(range(n)), "d or the permutation is wrong")
        node_above = {child: k // d for k, child in enumerate(word(slots, n, 0, n))}
        Tree(n + 1, [node_above.get(v, -1) + 1 for v in range(n + 1)], root_is_one=False)
        carried = slots[permutation[0]] == n // d and permutation[-1] // d not in node_above
        require(carried, "the statistic is not carried over")
        add_new(seen[d], ("permutation", *permutation))
        add_new(seen[d], ("tree", *slots))
    for d, both_sides in seen.items():
        labelled = plane_number(d, n // d) * factorial(n // d) * factorial(n + 1 - n // d)
        for size in (factorial(n), labelled):
            complete(len(both_sides) // 2, size)
    return [f"For n = {n}, these {factorial(n)} pairs are a bijection from permutations to labelled "
            f"{d}-ary trees, whose first entry is the slot of the least leaf, and whose last is a "
            "slot of the root." for d in seen], [PLANE]


def check_invariant(n: int, rows: Iterator[Row]) -> Findings:
    lists: dict[tuple[int, ...], set[Hashable]] = defaultdict(set)
    for row in rows:
        images, parents = fields(row, 2)
        require(sorted(images) == list(range(1, n + 1)) and images[0] == 1, "sigma is wrong")
        sigma, parent = (0, *images), Tree(n, parents).parent
        require(all(parent[s] == sigma[p] for s, p in zip(sigma, parent)), "sigma moves the tree")
        add_new(lists[sigma], bytes(parents))
    counts: dict[tuple[int, ...], int] = {}
    permutations = fixed_pairs = 0
    for sigma, trees in lists.items():
        orbits = [{v} for v in sigma[1:]]
        for _ in range(n):
            orbits = [orbit | {sigma[v] for v in orbit} for orbit in orbits]
        lengths = tuple(sorted({min(orbit): len(orbit) for orbit in orbits}.values()))
        require(lengths not in counts, "two permutations have one cycle type")
        counts[lengths] = len(trees)
        centraliser = prod(d**m * factorial(m) for d, m in Counter(lengths[1:]).items())
        permutations += factorial(n - 1) // centraliser
        fixed_pairs += factorial(n - 1) // centraliser * len(trees)
    complete(permutations, factorial(n - 1))
    complete(fixed_pairs, factorial(n - 1) * polya_number(n))
    for lengths, count in counts.items():
        formula = lengths.count(1) ** max(lengths.count(1) - 2, 0)
        for d in set(lengths) - {1}:
            mu, m = sum(e for e in lengths if e < d and d % e == 0), lengths.count(d)
            formula *= mu * (m * d + mu) ** (m - 1)
        require(count == formula, "a count differs from Theorem 3.3")
    return [f"For n = {n}, the cycle type {','.join(map(str, lengths))} fixes exactly {count} Cayley "
            "trees, as Theorem 3.3 says." for lengths, count in sorted(counts.items())], [BURNSIDE]


class Reader:
    def __init__(self, path: str) -> None:
        raw: Any = sys.stdin.buffer if path == "-" else open(path, "rb")
        raw = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
        marks = {b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
        self.text = io.TextIOWrapper(raw, marks.get(raw.peek(2)[:2], "utf-8-sig"), "replace")
        self.number = 0

    def line(self) -> str:
        """Returns the next line that is neither blank nor a comment, or "" at the end."""
        while line := self.text.readline(65538):
            self.number += 1
            if len(line.rstrip("\n")) > 65536:
                raise OSError("a line is too long")
            if line := line.split("#")[0].strip(" \t\n"):
                break
        return line

    def header(self, key: str) -> list[str]:
        words = re.split("[ \t]+", self.line())
        require(words[0] == key, f"the header needs a line for {key}")
        return words[1:]

    def rows(self) -> Iterator[Row]:
        while line := self.line():
            require(re.fullmatch(r"[0-9| \t]*", line), "a witness is numbers and bars")
            require(not re.search(r"\b0[0-9]|[0-9]{4001}", line), "a number is malformed")
            yield [[int(x) for x in field.split()] for field in line.split("|")]


def check(reader: Reader) -> Findings:
    if re.split("[ \t]+", reader.line()) != ["everytree-certificate", "1"]:
        raise OSError("it is no certificate of version 1")
    kind, size = " ".join(reader.header("kind")), " ".join(reader.header("n"))
    family, by = ("polya", ["aut"]) if kind == "polya-classes" else ("cayley", ["twists"])
    if kind in ("table", "counterexample"):
        family, by = " ".join(reader.header("family")), reader.header("by")
    largest = 1000 if kind == "counterexample" else 26 if family == "polya" else 12
    require(size in map(str, range(1, largest + 1)), f"n is not in 1..{largest}")
    n, rows = int(size), reader.rows()
    if kind in PAIRS:
        return check_pairs(kind, n, rows)
    if kind in ("sprout", "invariant-count"):
        return check_sprout(n, rows) if kind == "sprout" else check_invariant(n, rows)
    require(kind in ("table", "counterexample", "polya-classes", "twist-triangle"), "unknown kind")
    table, graphs, last = Table(n, family, by), Table(n, "onetwo", ["triangles"]), [[0]]
    for last in rows:
        (graphs if kind == "twist-triangle" and len(last) == 3 else table).add(last)
    if kind == "counterexample":
        complete(len(table.seen), 1)
        shown = " | ".join(" ".join(map(str, part)) for part in last[:-1])
        return [f"The {NOUNS[family]} {shown} has {table.describe(tuple(last[-1]))}."], table.assumed
    lines, assumed = table.close()
    if kind == "twist-triangle":
        assumed += graphs.close()[1]
        require(table.counts == graphs.counts, "the two tables differ")
        lines.append("Increasing 1,2-trees have the same counts by triangles.")
    return lines, assumed


def main(path: str) -> int:
    try:
        reader = Reader(path)
        established, assumed = check(reader)
    except Invalid as reason:
        print(f"{path}:{reader.number}: invalid: {reason}", file=sys.stderr)
        return 1
    except (OSError, EOFError, zlib.error) as reason:
        print(f"{path}: unreadable: {reason}", file=sys.stderr)
        return 2
    print(f"{path}: valid", *("established: " + line for line in established), sep="\n")
    print(*("assumed: " + fact for fact in assumed or ["Nothing."]), sep="\n")
    return 0


if __name__ == "__main__":
    sys.exit(max(map(main, sys.argv[1:] or ["-"])))
