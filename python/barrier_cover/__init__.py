"""Least-length drone plans that cover a line from depots, with proofs that they are the least.

>>> import barrier_cover
>>> instance = {"length": 8, "range": 18, "depots": [{"name": "mast", "x": 4, "y": 3}]}
>>> plan = barrier_cover.solve(instance, certificate=True)
>>> plan.total_length, plan.drones, plan.tours[0].depot
(18.0, 1, 'mast')
>>> barrier_cover.verify(instance, plan=plan, certificate=plan.certificate).holds
True

Each function does what the command of its name does, and each keyword is the flag of its name.
"""

from ._certificate import Certificate
from ._errors import (
    AnswerWarning,
    BadPlanError,
    BarrierCoverError,
    InputError,
    InputWarning,
    InternalError,
    NoCoverError,
    UndecidedError,
)
from ._functions import export, fleet, oracle, solve, verify
from ._native import VERSION
from ._results import (
    Curve,
    DepotPoint,
    Enclosure,
    FleetPoint,
    Interrupted,
    Line,
    MadeWith,
    Optimum,
    Plan,
    Rules,
    Stretch,
    TimePoint,
    Tour,
    UsedDepot,
    ZoneRecord,
)
from ._types import Firmware, Format, Method, Objective, Stretches
from ._verdict import BoundScope, Fault, Verdict

__version__: str = VERSION

__all__ = [
    "AnswerWarning",
    "BadPlanError",
    "BarrierCoverError",
    "BoundScope",
    "Certificate",
    "Curve",
    "DepotPoint",
    "Enclosure",
    "Fault",
    "Firmware",
    "FleetPoint",
    "Format",
    "InputError",
    "InputWarning",
    "InternalError",
    "Interrupted",
    "Line",
    "MadeWith",
    "Method",
    "NoCoverError",
    "Objective",
    "Optimum",
    "Plan",
    "Rules",
    "Stretch",
    "Stretches",
    "TimePoint",
    "Tour",
    "UndecidedError",
    "UsedDepot",
    "Verdict",
    "ZoneRecord",
    "export",
    "fleet",
    "oracle",
    "solve",
    "verify",
]
