"""Writes files for Penstock to read in the current folder, or checks those that it wrote there."""
import datetime
import json
import math
import sys

import networkx as nx
import openpyxl
import pandas as pd

ODD = 'B "<&>\\ é'


def write() -> None:
    graph = nx.MultiDiGraph()
    graph.add_node("A", demand=-2)
    graph.add_node(ODD, demand=2)
    graph.add_edge("A", ODD, capacity=math.inf, weight=0.1 + 0.2)
    graph.add_edge("A", ODD, capacity=1.1, weight=3)
    nx.write_graphml(graph, "networkx.graphml")
    with open("networkx.json", "w") as file:
        json.dump(nx.node_link_data(graph), file)
    nx.to_pandas_edgelist(graph).to_csv("pandas.csv.gz")
    pd.DataFrame.from_dict(dict(graph.nodes(data=True)), orient="index").to_csv("pandas-nodes.csv")

    book = openpyxl.Workbook()
    book.active.append(["Name", "Spring plan"])
    lanes, depots = book.create_sheet("Lanes"), book.create_sheet("Depots")
    for row in [
        [None, "Lanes"],
        [],
        [None, "Origin", "Destination", "Capacity", "Cost", "Opens"],
        [None, "A ", ODD, "inf", "0,30000000000000004", datetime.date(2025, 3, 1)],
        [None, "A", ODD, 1.1, 3],
    ]:
        lanes.append(row)
    for row in [["Node", "Supply"], ["A", 2], [ODD, -2]]:
        depots.append(row)
    book.save("openpyxl.xlsx")
    depots["B2"] = "=1+1"
    book.save("formula.xlsx")
    book.create_sheet("Lanes Copy").append(["From", "To"])
    book.save("two-plans.xlsx")


def check() -> None:
    with open("out.json", encoding="utf-8") as file:
        data = json.load(file)
    data["links"] = data["edges"]  # what NetworkX called them before 3.6
    for graph in nx.node_link_graph(data), nx.read_graphml("out.graphml"):
        assert graph.is_directed() and graph.nodes[ODD]["demand"] == 2
        arcs = [(u, v, d["capacity"], d["weight"]) for u, v, d in graph.edges(data=True)]
        assert arcs == [("A", ODD, math.inf, 0.1 + 0.2), ("A", ODD, 1.1, 3)], arcs
    table = pd.read_csv("out.csv", float_precision="round_trip")
    assert list(table.target) == [ODD, ODD] and list(table.capacity) == [math.inf, 1.1], table
    book = openpyxl.load_workbook("out.xlsx")
    assert book.sheetnames == ["arcs", "nodes", "problem"]
    assert list(book["arcs"].values)[2][:4] == ("A", ODD, 1.1, 3), list(book["arcs"].values)


GRAPHS = {"grid": nx.grid_2d_graph(2, 2), "mixed": nx.DiGraph([(1, "2"), ("2", "a"), ("a", (1, "b"))])}
OPENS = datetime.datetime(2025, 3, 1, 8)  # noqa: DTZ001 (a workbook has no time zones)
TIMES = [
    ("from", "to", "capacity", "transit", "opens", "leaves"),
    (1, 2, None, datetime.timedelta(hours=36), OPENS, datetime.time(8, 30)),
    (2, 3, 4, datetime.timedelta(minutes=5), None, None),
]


def write_types() -> None:
    for name, graph in GRAPHS.items():
        with open(f"{name}.json", "w") as file:
            json.dump(nx.node_link_data(graph), file)
    book = openpyxl.Workbook()
    for row in TIMES:
        book.active.append(row)
    book.save("times.xlsx")
    with open("prices.csv", "w") as file:
        file.write("from,to,toll,zip\na,b,1.50,007\nb,c,2,12\n")


def check_types() -> None:
    for name, graph in GRAPHS.items():
        with open(f"out-{name}.json", encoding="utf-8") as file:
            data = json.load(file)
        again = nx.node_link_graph({**data, "links": data["edges"]})
        assert list(again) == list(graph) and list(again.edges) == list(graph.edges), data
    rows = list(openpyxl.load_workbook("out-times.xlsx")["arcs"].values)
    assert rows == TIMES, rows
    rows = list(openpyxl.load_workbook("out-prices.xlsx")["arcs"].values)
    assert rows[1:] == [("a", "b", 1.5, "007"), ("b", "c", 2, "12")], rows
    assert nx.read_graphml("out-prices.graphml").edges["a", "b"] == {"toll": 1.5, "zip": "007"}


if __name__ == "__main__":
    {"write": write, "check": check, "write-types": write_types, "check-types": check_types}[sys.argv[1]]()
