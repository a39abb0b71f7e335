"""The errors that users are meant to see."""


class InputError(ValueError):
    """Bad input, or a service that would not answer. The message names the cause and the fix."""


class Interrupted(Exception):
    """A signal ended a run. The message says how to go on."""

    def __init__(self, message: str, signal_number: int) -> None:
        super().__init__(message)
        self.exit_code = 128 + signal_number
