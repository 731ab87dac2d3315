"""What a plant's year wasted or strained, in words that name the cure."""

from collections.abc import Iterator, Mapping

from trough.arrays import Floats
from trough.plant.prices import Prices
from trough.plant.store import Duty

# Our rules of thumb.
_WORTH_A_WORD = 0.02  # of the delivered heat
_MOSTLY = 0.8  # of the field's heat
_SMALLER = 0.8  # the store that the plant's own is compared with
_DEAREST_KWH = 0.02  # of the price of a m² of field, which would repay it within weeks


def on_year(needs: Duty, mwh: Mapping[str, float], t_store: Floats) -> Iterator[str]:
    """Return the warnings of a year, from the totals of its columns and the store's °C."""
    plant, delivered = needs.plant, mwh["delivered"]
    freeze, pumping = mwh["freeze_protection"], mwh["pumping"]
    if mwh["dumped"] > _MOSTLY * mwh["field_heat"] > 0:
        yield _on_dumping(mwh["dumped"] / mwh["field_heat"], delivered, plant.storage.kwh)
    if freeze > max(_WORTH_A_WORD * delivered, 0.05):
        yield (
            f"keeping the {plant.liquid.name} from freezing takes {freeze:,.1f} MWh from "
            "the back-up, which is not taken off the delivered heat"
        )
    if pumping > 2 * _WORTH_A_WORD * delivered > 0:
        # The pump is taken to run on while heat is dumped.
        wasted = pumping <= 2 * _WORTH_A_WORD * mwh["field_heat"]
        cure = "fewer loops, to dump less" if wasted else "fewer collectors in each loop"
        yield (
            f"the pump takes {pumping:,.1f} MWh of electricity, {pumping / delivered:.0%} "
            f"of the delivered heat: try {cure}"
        )
    if plant.storage.kwh and t_store.min() < plant.liquid.table.temperatures[0]:
        yield (
            f"the empty store cools to {t_store.min():.0f} °C, below the range of "
            f"{plant.liquid.name}, and the heater that it would need is not counted"
        )
    if plant.prices:
        yield from _on_prices(plant.prices)


def on_store(needs: Duty, supply: Floats, mwh: Mapping[str, float]) -> Iterator[str]:
    """Return a warning if a smaller store would do better with the field's ``supply``, in kW."""
    kwh, lost = needs.plant.storage.kwh, mwh["to_store"] - mwh["from_store"]
    if lost <= _WORTH_A_WORD * mwh["to_store"]:
        return
    gain = needs.delivered(supply, _SMALLER * kwh) / 1000 - mwh["delivered"]
    if gain > 1e-6 * mwh["delivered"] or lost > _MOSTLY * mwh["to_store"]:
        yield (
            f"the store is too large for the field's surplus: {lost / mwh['to_store']:.0%} of what "
            "goes in never comes out, since a tank leaks even when empty. A smaller one loses less"
        )


def _on_dumping(share: float, delivered: float, storage_kwh: float) -> str:
    if not delivered and not storage_kwh:
        return "no heat is wanted while the field makes any, so it delivers none without a store"
    return (
        f"{share:.0%} of the field's heat is dumped, since it comes when "
        f"{'the store is full' if storage_kwh else 'it is not wanted and there is no store'}. "
        "More loops would add little, and their longer pipes can lose more than that"
    )


def _on_prices(prices: Prices) -> Iterator[str]:
    for key in ("fuel", "electricity", "per_kwh"):
        if (price := getattr(prices, key) or 0) > _DEAREST_KWH * prices.field:
            yield (
                f"the price {key} is for each kWh, and {price:g} is very high beside "
                f"{prices.field:g} for a m² of field: it may be in cents, or for a MWh"
            )
