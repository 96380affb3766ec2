"""The peer that needs no paper: scipy's shortest path, with one edge for each allowed tour."""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ours import Instance


def build(instance: Instance) -> csr_array:
    """The graph on 0, 1, ..., L. An edge is a tour from the cheapest depot."""
    if not instance.length.is_integer():
        raise ValueError("the grid has step 1, so the length must be whole")
    points, q = int(instance.length) + 1, instance.range
    # A tour is at least twice as long as its stretch.
    widths = np.arange(1, int(q / 2) + 1, dtype=np.int32)
    # costs[a, w - 1] is the tour over [a, a + w].
    costs = np.full((points, len(widths)), np.inf)
    for x, y in instance.depots:
        reach = math.sqrt(max(q * q / 4 - y * y, 0))
        first, last = max(math.ceil(x - reach), 0), min(math.floor(x + reach), points - 1)
        if first >= last:
            continue
        ways = np.hypot(np.arange(first, last + 1) - x, y)
        padded = np.concatenate([ways[1:], np.full(len(widths), np.inf)])
        back = np.lib.stride_tricks.sliding_window_view(padded, len(widths))
        band = costs[first : last + 1]
        np.minimum(band, ways[:, None] + widths + back, out=band)

    allowed = costs <= q
    ends = (np.arange(points, dtype=np.int32)[:, None] + widths)[allowed]
    rows = np.concatenate([[0], np.cumsum(allowed.sum(axis=1))]).astype(np.int32)
    return csr_array((costs[allowed], ends, rows), shape=(points, points))


def shortest(graph: csr_array) -> float:
    """The least total from 0 to L. The predecessors, which are the plan, are computed too."""
    totals, _ = dijkstra(graph, indices=0, return_predecessors=True)
    return float(totals[-1])
