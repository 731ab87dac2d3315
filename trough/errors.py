"""The two ways in which Trough fails on purpose."""


class InputError(ValueError):
    """Bad input. The message names the cause; the command line prints it and exits with 2."""


class BuildError(RuntimeError):
    """A notebook or a page failed. The command line prints the message and exits with 1."""
