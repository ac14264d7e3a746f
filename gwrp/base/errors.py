"""The errors that the engine raises on purpose. Each message gives a cause and a remedy."""

from .messages import tr


class GwrpError(Exception):
    """Base class of every error meant for the user's eyes."""


class InputError(GwrpError, ValueError):
    """The data or the settings cannot be planned as they are."""


class FloorError(InputError):
    """One floor cannot be planned. In a batch it becomes a ``failed`` row."""


class DependencyError(GwrpError):
    """An optional package or solver is missing."""


class Cancelled(GwrpError):
    """The user asked to stop."""


def unexpected(error: BaseException) -> str:
    """The message for a fault of the planner's own."""
    return tr(
        "An unexpected error stopped the work ({error}). Try simplifying the geometry, and please "
        "report it.",
        error=f"{type(error).__name__}: {error}",
    )


def failed_check(faults: list[str]) -> FloorError:
    """The error for a plan that its verifier rejects."""
    return FloorError(
        tr(
            "The plan failed its check and was not written. {faults} Try another SEED, and "
            "please report this floor.",
            faults=" ".join(faults),
        )
    )
