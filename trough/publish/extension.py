"""A Sphinx extension for the book and for site reports."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


def _as_plain_text(app: Sphinx, env: Any, node: nodes.Element, text: nodes.Element) -> Any:
    """A report holds only some chapters, so a link to any other becomes its own words."""
    return text if app.config.trough_excerpt else None


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_config_value("trough_excerpt", False, "env")
    app.connect("missing-reference", _as_plain_text, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
