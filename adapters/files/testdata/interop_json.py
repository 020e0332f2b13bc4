"""Writes files for Penstock to read ("write"), or checks those it wrote ("check"), in the current folder."""
import json
import math
import sys
from typing import Any, NoReturn

import networkx as nx
import pandas as pd


def write() -> None:
    graph = nx.MultiDiGraph()
    graph.add_node("Köln", name="plant")
    graph.add_edge("Köln", 'B "&"', capacity=2.5, cost=3, name="A1")
    graph.add_edge("Köln", 'B "&"', capacity=4, cost=1e-7, name="A2")
    nx.write_gml(graph, "networkx.gml")
    nx.write_graphml(graph, "named-keys.graphml", named_key_ids=True)
    table = nx.to_pandas_edgelist(graph)
    table.to_json("records.json", orient="records")
    table.to_json("table.json", orient="table")
    table.to_json("lines.jsonl", orient="records", lines=True)


def load(path: str) -> Any:
    def refuse(constant: str) -> NoReturn:
        raise ValueError(f"{path} has {constant}, which is not JSON")

    with open(path, encoding="utf-8") as file:
        return json.load(file, parse_constant=refuse)


def check() -> None:
    for table in pd.read_json("out-records.json"), pd.read_json("out.jsonl", lines=True):
        assert list(table.columns) == ["from", "to", "capacity", "key", "note"], table
        assert list(table.capacity) == [math.inf, 0.1] and list(table.note) == [None, "é"], table
    assert [feature["properties"] for feature in load("out.geojson")["features"]] == load("out-records.json")
    with open("out.json", encoding="utf-8") as file:
        data = json.load(file)
    assert nx.node_link_graph({**data, "links": data["edges"]}).number_of_edges() == 2, data


if __name__ == "__main__":
    {"write": write, "check": check}[sys.argv[1]]()
