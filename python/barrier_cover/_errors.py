"""The exceptions and the warnings. Their texts are the command's, with the cause and the cure."""

from typing import Any

from ._certificate import Certificate


class BarrierCoverError(Exception):
    """The base of this package's exceptions."""


class InputError(BarrierCoverError, ValueError):
    """Bad input or usage, or a file that cannot be read or written. The command exits with 2."""


class NoCoverError(BarrierCoverError):
    """The input is valid, and no plan within the rules covers it. The command exits with 1."""

    certificate: Certificate | None = None
    """The proof of that, if `solve` was asked for one."""
    details: dict[str, Any] | None = None
    """From `solve`, the cause, its stretches and the cures, as `--cause` writes them."""


class BadPlanError(BarrierCoverError):
    """The plan that was given to `export` fails its check. The command exits with 1."""


class UndecidedError(BarrierCoverError):
    """Rounding, a heuristic or a limit on the search left the question open. Exit code 3."""


class InternalError(BarrierCoverError, RuntimeError):
    """A bug in barrier-cover. No result was returned."""


class InputWarning(UserWarning):
    """Part of the input was left out, joined or assumed. The command prints a `note:`."""


class AnswerWarning(UserWarning):
    """The result is less than it looks, as with a missed gap. The command prints a `warning:`."""
