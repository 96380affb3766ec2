"""The shortest ways and the least total, found with shapely and none of the solver's code."""

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path

from scenes import Point, Zone

Floats = NDArray[np.float64]

# A segment is blocked if it enters the union of the zones by more than this.
DEPTH = 1e-9


class Visibility:
    """The graph of all vertices of the zones' union, with every segment that does not enter it."""

    def __init__(self, zones: list[Zone], clearance: float) -> None:
        union = shapely.union_all([shapely.Polygon(zone[0], zone[1:]) for zone in zones])
        grown = union.buffer(clearance, quad_segs=12) if clearance else union
        self.core = grown.buffer(-DEPTH, join_style="mitre")
        shapely.prepare(self.core)
        self.corners = np.unique(shapely.get_coordinates(grown), axis=0)
        legs = self.legs(self.corners, self.corners)
        self.between = shortest_path(np.where(np.isfinite(legs), legs, 0), directed=False)

    def legs(self, starts: Floats, ends: Floats) -> Floats:
        """The length from each start straight to each end, or infinity if that is blocked."""
        pairs = np.stack(np.broadcast_arrays(starts[:, None], ends[None, :]), axis=2)
        is_blocked = shapely.intersects(self.core, shapely.linestrings(pairs))
        return np.where(is_blocked, np.inf, np.linalg.norm(pairs[:, :, 0] - pairs[:, :, 1], axis=2))

    def distances(self, starts: Floats, ends: Floats) -> Floats:
        """The length of the shortest way from each start to each end."""
        last_legs = self.legs(self.corners, ends)
        rows = []
        for first_legs in self.legs(starts, self.corners):
            to_corners = (first_legs[:, None] + self.between).min(axis=0)
            rows.append((to_corners[:, None] + last_legs).min(axis=0))
        shortest: Floats = np.minimum(np.array(rows), self.legs(starts, ends))
        return shortest

    def distance(self, start: Point, end: Point) -> float:
        return float(self.distances(np.array([start]), np.array([end]))[0, 0])


def least_total(along: Floats, distances: Floats, range_: float, limit: int | None) -> float:
    """The least total that hands over only at the points `along`, given each depot's distances."""
    stretches = along[None, :] - along[:, None]
    tours = [r[:, None] + stretches + r[None, :] for r in distances]
    tours = [np.where((stretches > 0) & (tour <= range_), tour, np.inf) for tour in tours]
    start = np.where(np.arange(len(along)) == 0, 0, np.inf)
    if limit is None:
        cheapest = np.min(tours, axis=0)
        for end in range(1, len(along)):
            start[end] = (start + cheapest[:, end]).min()
        return float(start[-1])

    # The costs of getting to each point, for each count of the drones that the depots have sent.
    least = np.inf
    layer = {(0,) * len(tours): start}
    while layer:
        following: dict[tuple[int, ...], Floats] = {}
        for sent, costs in layer.items():
            for depot in (depot for depot, count in enumerate(sent) if count < limit):
                arrivals = (costs[:, None] + tours[depot]).min(axis=0)
                least = min(least, arrivals[-1])
                more = (*sent[:depot], sent[depot] + 1, *sent[depot + 1 :])
                if arrivals.min() < least:
                    following[more] = np.minimum(following.get(more, arrivals), arrivals)
        layer = following
    return float(least)
