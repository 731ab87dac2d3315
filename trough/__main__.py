"""``python -m trough`` is the ``trough`` command."""

from trough.cli import main

if __name__ == "__main__":
    main()
