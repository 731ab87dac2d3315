"""The papers' question, which axis is best, put to hundreds of stations' hourly years."""

from trough.atlas.making import survey
from trough.atlas.rules import Rule, leads, rule_of_thumb, scores
from trough.atlas.table import Nearest, load, nearest

__all__ = ["Nearest", "Rule", "leads", "load", "nearest", "rule_of_thumb", "scores", "survey"]
