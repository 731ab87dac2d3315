"""The labs. A student imports ``check`` and ``given``; ``course`` is the lecturer's side.

Nothing outside ``course`` may import nbgrader or the book's tools, which students do not install.
"""
