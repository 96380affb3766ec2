"""The kinds of value that the functions take."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, Protocol, SupportsFloat, TypeAlias


class Geometry(Protocol):
    """A shape or a table of shapes, as Shapely and GeoPandas have them."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


class Array(Protocol):
    """An array, as numpy has it."""

    def tolist(self) -> object: ...


FilePath: TypeAlias = str | os.PathLike[str]
File: TypeAlias = FilePath | Mapping[str, Any]
Input: TypeAlias = File | Geometry
Depots: TypeAlias = Input | Array | Sequence[Sequence[float] | Geometry]
Zones: TypeAlias = Input | Array | Sequence[Input | Array | Sequence[Any]]
Names: TypeAlias = str | int | Iterable[str | int]
Number: TypeAlias = SupportsFloat | str

Method: TypeAlias = Literal["continuous", "paper", "fptas"]
Objective: TypeAlias = Literal["total", "drones", "longest", "depots", "cost", "time", "covered"]
Counted: TypeAlias = Literal["drones", "depots"]
Stretches: TypeAlias = Literal["one", "many"]
Format: TypeAlias = Literal["table", "json", "csv", "svg", "geojson", "kml"]
Firmware: TypeAlias = Literal["px4", "ardupilot"]
MissionFormat: TypeAlias = Literal["plan", "waypoints"]
Edges: TypeAlias = Literal["straight", "geodesic"]
