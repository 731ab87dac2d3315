"""Hegazy, El-Kassaby and Hassab: a level trough whose axis is turned by Ψ from south."""

from trough.papers.hegazy.claims import CLAIMS
from trough.papers.hegazy.efficiency import yearly_efficiency

__all__ = ["CLAIMS", "yearly_efficiency"]
