"""The transient balance beside a EuroTrough's logs."""

import matplotlib.pyplot as plt
import pandas as pd

from trough.plots import style

_PANELS = {
    "Steps in focus": {"Into focus": style.RED, "Out of focus": style.BLUE},
    "Steps in flow": {"Flow down": style.RED, "Flow up": style.BLUE},
}


def steps(mean_steps: pd.DataFrame) -> None:
    """Draw the outlet's mean answer to each kind of step, from ``eurotrough.stored()``."""
    _, axes = plt.subplots(2, 1, sharex=True, figsize=(style.WIDTH, 5.2))
    for ax, (title, kinds) in zip(axes, _PANELS.items(), strict=True):
        ax.axhline(0, color=style.GREY, linewidth=0.8)
        for kind, colour in kinds.items():
            mean = mean_steps[mean_steps["step"] == kind]
            ax.plot(mean["seconds"], mean["model"], color=colour)
            ax.plot(mean["seconds"], mean["measured"], **style.printed_marker(colour))
            last = mean.iloc[-1]
            warms = last["measured"] > 0
            ax.annotate(
                f"{kind}, mean of {last['steps']}",
                (last["seconds"], last["measured"]),
                xytext=(0, -9 if warms else 9),
                textcoords="offset points",
                ha="right",
                va="top" if warms else "bottom",
                color=colour,
            )
        ax.set(title=title, ylabel="Change at the outlet (K)")
    axes[0].plot([], **style.printed_marker(), label="Measured")
    axes[0].plot([], color=style.INK, label="Model")
    axes[0].legend(loc="upper left")
    axes[1].set(xlabel="Time since the step (s)", xticks=range(0, 241, 60))
