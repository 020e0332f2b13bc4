"""A Penstock plugin with one selector, which finds cheapest paths by Bellman and Ford's method.

It needs the packages grpcio and protobuf, and protocol.binpb beside it.
docs/protocol.md explains the messages.
"""

import os
import sys
import threading
from array import array
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import grpc
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory  # type: ignore


def message_class(name: str) -> Any:
    descriptor = POOL.FindMessageTypeByName("penstock.plugin.v1." + name)
    if hasattr(message_factory, "GetMessageClass"):
        return message_factory.GetMessageClass(descriptor)
    factory: Any = message_factory.MessageFactory(POOL)  # protobuf before 4.22
    return factory.GetPrototype(descriptor)


POOL = descriptor_pool.DescriptorPool()
for file in descriptor_pb2.FileDescriptorSet.FromString(Path(__file__).with_name("protocol.binpb").read_bytes()).file:
    POOL.AddSerializedFile(file.SerializeToString())
DescribeResponse, SelectRequest, SelectResponse = map(message_class, ("DescribeResponse", "SelectRequest", "SelectResponse"))


def read_array(folder: str, blob: Any, typecode: str) -> "array[int]":
    """Decodes a blob of int32 ("i") or int64 ("q")."""
    if not blob.file:
        return array(typecode, blob.inline)
    with open(os.path.join(folder, blob.file), "rb") as source:
        source.seek(blob.offset)
        return array(typecode, source.read(blob.size))


class Residual:
    """The plugin's copy of a residual network."""

    def __init__(self, folder: str, message: Any) -> None:
        self.room = read_array(folder, message.rooms, "q")
        self.head: list[int] = []
        self.cost: list[int] = []
        self.out: list[list[int]] = [[] for _ in range(message.nodes)]
        tails, heads = read_array(folder, message.tails, "i"), read_array(folder, message.heads, "i")
        for tail, head, cost in zip(tails, heads, read_array(folder, message.costs, "q")):
            self.out[tail].append(len(self.head))
            self.out[head].append(len(self.head) + 1)
            self.head += head, tail
            self.cost += cost, -cost

    def cheapest_path(self, sources: list[int], targets: list[int], threshold: int) -> list[int]:
        distance = dict.fromkeys(sources, 0)
        entered_by: dict[int, int] = {}
        queue, queued = deque(sources), set(sources)
        while queue:
            node = queue.popleft()
            queued.remove(node)
            for arc in self.out[node]:
                head, length = self.head[arc], distance[node] + self.cost[arc]
                if self.room[arc] >= threshold and (head not in distance or length < distance[head]):
                    distance[head], entered_by[head] = length, arc
                    if head not in queued:
                        queued.add(head)
                        queue.append(head)
        end = min((target for target in targets if target in distance), key=distance.__getitem__, default=-1)
        path = []
        while end in entered_by:
            path.append(entered_by[end])
            end = self.head[path[-1] ^ 1]
        return path[::-1]


def update(nodes: list[int], question: Any, field: str) -> None:
    """Applies a question's change to the sources or the targets."""
    if question.HasField(field):
        change = getattr(question, field)
        del nodes[change.size :]
        nodes += [0] * (change.size - len(nodes))
        for place, node in zip(change.places, change.nodes):
            nodes[place] = node


def describe(_request: bytes, _context: Any) -> Any:
    selector = {"name": "cheapest", "summary": "Takes a cheapest path.", "cheapest": True}
    return DescribeResponse(selectors=[selector], capabilities=["maximize", "amount", "node-costs", "priorities"])


def select(requests: Iterator[Any], _context: Any) -> Iterator[Any]:
    folder = os.fsdecode(next(requests).open.folder)
    yield SelectResponse()
    sources: list[int] = []
    targets: list[int] = []
    for request in requests:
        question = request.question
        if question.HasField("residual"):
            residual = Residual(folder, question.residual)
        for arc, room in zip(question.changed_arcs, question.changed_rooms):
            residual.room[arc] = room
        update(sources, question, "sources")
        update(targets, question, "targets")
        yield SelectResponse(answer={"path": residual.cheapest_path(sources, targets, question.threshold)})


def main() -> None:
    if os.environ.get("PENSTOCK_PLUGIN") != "flow":
        sys.exit("This program is a Penstock plugin: a pipeline starts it.")
    done = threading.Event()

    def shut_down(_request: bytes, _context: Any) -> bytes:
        done.set()
        return b""

    # A solve holds a thread for as long as it runs, and a batch runs many at once.
    server = grpc.server(ThreadPoolExecutor(256), options=[("grpc.max_receive_message_length", -1)])
    service = {
        "Describe": grpc.unary_unary_rpc_method_handler(describe, None, DescribeResponse.SerializeToString),
        "Select": grpc.stream_stream_rpc_method_handler(select, SelectRequest.FromString, SelectResponse.SerializeToString),
    }
    server.add_generic_rpc_handlers([
        grpc.method_handlers_generic_handler("penstock.plugin.v1.PluginService", service),
        grpc.method_handlers_generic_handler("plugin.GRPCController", {"Shutdown": grpc.unary_unary_rpc_method_handler(shut_down)}),
    ])
    socket = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "plugin")
    server.add_insecure_port("unix:" + socket)
    server.start()
    print(f"1|1|unix|{socket}|grpc", flush=True)
    done.wait()
    server.stop(None)


if __name__ == "__main__":
    main()
