"""The errors that the engine raises on purpose. Each message gives a cause and a remedy."""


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
