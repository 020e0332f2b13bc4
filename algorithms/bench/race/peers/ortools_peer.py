"""Solves a DIMACS file with OR-Tools and prints "OBJECTIVE SECONDS".

The solver `ortools` follows the p line; `ortools-assign` takes a min-cost file
that is an assignment. The seconds run from parsed arrays to a complete flow, so
they include building the solver's graph and exclude parsing. Needs numpy and
ortools (tested with 9.6).
"""
import argparse
import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python import linear_sum_assignment, max_flow, min_cost_flow

Integers = NDArray[np.signedinteger[Any]]


class Network(NamedTuple):
    problem: str
    nodes: int
    marks: list[list[str]]  # the fields of each n line
    tails: Integers
    heads: Integers
    values: list[Integers]  # the other columns of the a lines


def read(path: str) -> Network:
    header: list[str] = []
    marks: list[list[str]] = []

    def arc_lines(file: Iterable[str]) -> Iterator[str]:
        for line in file:
            if line.startswith("a"):
                yield line[1:]
            elif line.startswith("n"):
                marks.append(line.split()[1:])
            elif line.startswith("p"):
                header.extend(line.split()[1:])

    with open(path) as file:
        table = np.loadtxt(arc_lines(file), dtype=np.int64, ndmin=2)
    if not header or header[0] not in SOLVERS or not table.size:
        sys.exit(f"ortools_peer: {path}: needs arcs and a p line with one of: {', '.join(SOLVERS)}")
    tails, heads, *values = np.ascontiguousarray(table.T)
    tails, heads = (tails - 1).astype(np.int32), (heads - 1).astype(np.int32)
    return Network(header[0], int(header[1]), marks, tails, heads, values)


def require_optimal(solver: Any, status: Any) -> None:
    if status != solver.OPTIMAL:
        sys.exit(f"ortools_peer: {status.name.lower()}")


def solve_max(g: Network) -> tuple[int, float]:
    ends = {role: int(node) - 1 for node, role in g.marks}
    start = time.perf_counter()
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(g.tails, g.heads, g.values[0])
    require_optimal(solver, solver.solve(ends["s"], ends["t"]))
    return solver.optimal_flow(), time.perf_counter() - start


def solve_min(g: Network) -> tuple[int, float]:
    lower, capacity, cost = g.values
    supply = np.zeros(g.nodes, dtype=np.int64)
    for node, amount in g.marks:
        supply[int(node) - 1] = int(amount)
    start = time.perf_counter()
    fixed = 0
    if lower.any():  # OR-Tools has no lower bounds: send them in advance.
        np.subtract.at(supply, g.tails, lower)
        np.add.at(supply, g.heads, lower)
        capacity, fixed = capacity - lower, int(lower @ cost)
    solver = min_cost_flow.SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(g.tails, g.heads, capacity, cost)
    solver.set_nodes_supplies(np.arange(g.nodes, dtype=np.int32), supply)
    require_optimal(solver, solver.solve())
    return fixed + solver.optimal_cost(), time.perf_counter() - start


def solve_assignment(g: Network) -> tuple[int, float]:
    left = np.zeros(g.nodes, dtype=bool)
    left[[int(node) - 1 for node, supply in g.marks if int(supply) > 0]] = True
    start = time.perf_counter()
    rank = (np.where(left, left.cumsum(), (~left).cumsum()) - 1).astype(np.int32)
    solver = linear_sum_assignment.SimpleLinearSumAssignment()
    solver.add_arcs_with_cost(rank[g.tails], rank[g.heads], g.values[-1])
    require_optimal(solver, solver.solve())
    return solver.optimal_cost(), time.perf_counter() - start


SOLVERS = {"max": solve_max, "min": solve_min}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("solver", choices=["ortools", "ortools-assign"])
    parser.add_argument("file")
    args = parser.parse_args()
    network = read(args.file)
    objective, seconds = (SOLVERS[network.problem] if args.solver == "ortools" else solve_assignment)(network)
    print(f"{objective} {seconds:.6f}")
