"""Writes Parquet for Penstock to read ("write"), or checks what it wrote ("check"), in the current folder."""
import datetime
import decimal
import sys

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

ARCS = pa.table(
    {
        "from": [1, 2],
        "to": [2, 3],
        "capacity": [4, None],
        "toll": pa.array([decimal.Decimal("1.50"), None], pa.decimal128(6, 2)),
        "wide": pa.array([decimal.Decimal("-1e40"), None], pa.decimal256(50, 2)),
        "transit": pa.array([datetime.timedelta(hours=36), datetime.timedelta(seconds=-1.5)]),
        "lag": pa.array([1, None], pa.duration("ns")),
        "opens": [datetime.date(2025, 3, 1), None],
        "leaves": [datetime.time(8, 30), None],
        "built": [datetime.datetime(1999, 1, 2, 3, 4), None],  # noqa: DTZ001 (the column is to have no zone)
        "local": pa.array([0, None], pa.timestamp("us", "Europe/Berlin")),
        "seen": pa.array([0, None], pa.timestamp("us", "UTC")),
        "code": pa.array([2**63, 1], pa.uint64()),
        "km": [2.0, 3.0],
        "open": [True, None],
        "road": ["007", None],
        "none": pa.array([None, None], pa.int64()),
    }
)


def write() -> None:
    pq.write_table(ARCS, "arcs.parquet", data_page_version="2.0")
    waits = pd.to_timedelta(["1h", "2h", None]).as_unit("s")
    pd.DataFrame({"wait": waits}, index=pd.RangeIndex(1, 4, name="id")).to_parquet("nodes.parquet")


def write_matrices() -> None:
    lanes = pd.DataFrame({"plant": [101, 205, 300], "shop": ["x", "y", "x"], "cost": [1, 2, 3]})
    lanes.pivot(index="plant", columns="shop", values="cost").to_parquet("pivot.parquet")
    pd.DataFrame([[1, 7], [2, 9]]).to_parquet("bare.parquet")
    pd.DataFrame({"x": [4, 6]}, index=range(10, 30, 10)).to_parquet("range.parquet")
    pd.DataFrame([[0, 1, None], [None, 0, 2], [None, None, 0]]).to_parquet("square.parquet")


def check() -> None:
    arcs = pq.read_table("out-arcs.parquet").select(ARCS.column_names)
    assert arcs.equals(ARCS), arcs

    nodes = pd.read_parquet("out-nodes.parquet")
    assert list(nodes.wait[:2]) == list(pd.to_timedelta(["1h", "2h"])) and pd.isna(nodes.wait[2]), nodes
    for name, rows in ("arcs", 2), ("cut", 1), ("paths", 1):
        table = pd.read_parquet(f"out-{name}.parquet")
        for end in "from", "to":
            assert table[end].dtype == nodes.id.dtype == "int64", table.dtypes
            assert len(table.merge(nodes, left_on=end, right_on="id")) == rows, table

    pinned = pq.read_table("out-pinned.parquet", columns=["from", "capacity", "flow"])
    assert pinned.schema.types == [pa.string(), pa.decimal128(12, 2), pa.float64()], pinned
    assert pinned.to_pylist()[0] == {"from": "1", "capacity": 4, "flow": 4}, pinned


if __name__ == "__main__":
    {"write": write, "write-matrices": write_matrices, "check": check}[sys.argv[1]]()
