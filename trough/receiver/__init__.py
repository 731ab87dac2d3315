"""The receiver: a steady radial heat balance with flow, marched along the tube."""

from trough.receiver.tube import SteadyState, heat_loss, steady_state

__all__ = ["SteadyState", "heat_loss", "steady_state"]
