"""What a loop's settings and its run strained, in words that name the cure."""

from trough.arrays import cosd, sind
from trough.loop.design import Circuit, Layout

# Our rules of thumb.
FASTEST = 6.0  # m/s: beyond this, a real loop would be laid out differently
_LEAST_LEAN = 2.0  # degrees towards the pole; less is a slope for draining
_TROPIC = 10.0  # degrees of latitude, within which either lean may serve


def on_settings(circuit: Circuit, layout: Layout, latitude: float) -> tuple[str, ...]:
    """Return the warnings that need no run."""
    fluid, collector = circuit.fluid, circuit.collector
    return (
        *fluid.check("the inlet", circuit.inlet),
        *fluid.check("the outlet", circuit.outlet),
        *(f"{collector.name}: {caution}" for caution in collector.cautions),
        *_beyond_rating(circuit),
        *_facing_away(layout, latitude),
    )


def _beyond_rating(circuit: Circuit) -> tuple[str, ...]:
    rating = circuit.collector.rating
    if not rating or circuit.outlet <= rating.max_temperature:
        return ()
    return (
        f"the outlet, {circuit.outlet:g} °C, is above the {rating.max_temperature:g} °C up to "
        f"which {circuit.collector.name}'s rating is trusted, so its heat loss is a guess",
    )


def _facing_away(layout: Layout, latitude: float) -> tuple[str, ...]:
    northward = sind(layout.axis_tilt) * cosd(layout.axis_azimuth)
    poleward = northward if latitude > 0 else -northward
    if abs(latitude) < _TROPIC or poleward < sind(_LEAST_LEAN):
        return ()
    return (
        f"the axis is tilted so that the troughs face {'north' if latitude > 0 else 'south'}, "
        f"away from the equator and the sun: an axis_azimuth of "
        f"{(layout.axis_azimuth + 180) % 360:g} turns them round",
    )


def on_flow(circuit: Circuit, peak_flow: float) -> tuple[str, ...]:
    """Return a warning if the greatest flow, in kg/s, is faster than a pump would push it."""
    bore = circuit.collector.flow_area
    mass_per_metre = bore * float(circuit.fluid.properties(circuit.t_mean).density)
    if not bore or peak_flow <= FASTEST * mass_per_metre:
        return ()
    if circuit.min_flow > FASTEST * mass_per_metre:
        cure = "lower min_flow"
    else:
        cure = "use fewer collectors in the loop, or a wider rise from inlet to outlet"
    speed = peak_flow / mass_per_metre
    return (f"the fluid runs at up to {speed:.0f} m/s, which is hard to pump: {cure}",)


def on_boiling(circuit: Circuit, t_wall: float, boiling_share: float) -> tuple[str, ...]:
    """Return a warning if water passes boiling at the wall for a share of the running time.

    ``t_wall`` is the hottest that the absorber gets, in °C.
    """
    if not boiling_share > 0:
        return ()
    share = f"{boiling_share:.0%}" if boiling_share >= 0.01 else "under 1%"
    return (
        f"the absorber reaches {t_wall:.0f} °C, and is above water's boiling point, "
        f"{circuit.fluid.t_max:.0f} °C, for {share} of the running time. Boiling at the wall "
        "is not modelled: raise the pressure or min_flow, or lower the outlet",
    )


def on_freezing(circuit: Circuit, heater: float) -> tuple[str, ...]:
    """Return a warning if the loop needed ``heater`` kWh/m² from elsewhere to stay liquid."""
    if heater < 0.05:
        return ()
    return (
        f"keeping {circuit.fluid.name} above {circuit.t_freeze:.0f} °C takes {heater:.1f} kWh/m² "
        "from another source, which is not taken off the delivered heat",
    )


def on_no_heat(circuit: Circuit, any_light: bool) -> str:
    """Return why a loop delivered nothing."""
    if not any_light:
        return "no sunlight reaches the absorbers, so the loop delivers nothing"
    return f"the loop never reaches {circuit.lowest_outlet:g} °C, so it delivers nothing"
