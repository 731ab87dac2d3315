"""A second name for an argument, so that a released name can stay beside the settled one."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


def also(**released: str) -> Callable[[_Function], _Function]:
    """Let a function take each keyword in place of the released name that it is given.

    >>> @also(row_pitch="pitch")
    ... def cover(width, pitch):
    ...     return width / pitch
    >>> cover(5, row_pitch=20), cover(5, pitch=20)
    (0.25, 0.25)
    """

    def decorate(function: _Function) -> _Function:
        @functools.wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            for name, same in released.items():
                if name in keywords:
                    if same in keywords:
                        raise TypeError(f"{name} and {same} are one argument: give only one")
                    keywords[same] = keywords.pop(name)
            return function(*arguments, **keywords)

        return cast(_Function, call)

    return decorate
