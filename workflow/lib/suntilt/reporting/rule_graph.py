"""Lay out the graph of the rules that ran, for a page to draw as SVG."""

from collections import defaultdict
from graphlib import TopologicalSorter
from typing import Any

BOX_WIDTH, BOX_HEIGHT, COLUMN_WIDTH, ROW_HEIGHT = 148, 24, 196, 34


def rule_graph(files: dict[str, Any], last_rule: str) -> dict[str, Any]:
    """`last_rule` reads everything. An edge that other edges imply is left out."""
    parents: dict[str, set[str]] = defaultdict(set)
    for entry in files.values():
        parents[entry["rule"]] |= {files[name]["rule"] for name in entry["inputs"] if name in files}
    parents[last_rule] = set(parents)

    ancestors: dict[str, set[str]] = {}
    depth: dict[str, int] = {}
    for rule in TopologicalSorter(parents).static_order():
        implied = set().union(*(ancestors[parent] for parent in parents[rule]))
        ancestors[rule] = implied | parents[rule]
        parents[rule] -= implied
        depth[rule] = 1 + max((depth[parent] for parent in parents[rule]), default=-1)

    # Each rule sits as far right as it can, which keeps edges short.
    for rule in sorted(depth, key=depth.__getitem__, reverse=True):
        later = [depth[child] for child in parents if rule in parents[child]]
        depth[rule] = min(later, default=depth[rule] + 1) - 1
    columns = [
        sorted(r for r in depth if depth[r] == column) for column in range(depth[last_rule] + 1)
    ]
    height = max(map(len, columns)) * ROW_HEIGHT
    boxes = {
        rule: (x * COLUMN_WIDTH + 1, round((y + 0.5) * height / len(column)))
        for x, column in enumerate(columns)
        for y, rule in enumerate(column)
    }
    return {
        "boxes": boxes,
        "edges": [
            (boxes[parent], boxes[rule]) for rule in boxes for parent in sorted(parents[rule])
        ],
        "box": (BOX_WIDTH, BOX_HEIGHT),
        "size": (depth[last_rule] * COLUMN_WIDTH + BOX_WIDTH + 2, height),
    }
