"""The one error that users are meant to see."""


class InputError(ValueError):
    """Bad input, or a service that would not answer. The message names the cause and the fix."""
