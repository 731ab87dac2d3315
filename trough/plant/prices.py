"""What a plant costs, at the user's prices and in the user's currency."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from trough.arrays import Floats, floats, within
from trough.errors import InputError

_AMOUNTS = ("field", "storage", "exchanger", "land", "fixed", "upkeep", "per_kwh", "electricity")
_SHARES = ("indirect", "upkeep_share", "charge_rate", "discount_rate")


@dataclass(frozen=True, kw_only=True)
class Prices:
    """The user's prices. One that is not given is not counted.

    The cost of heat is by the fixed-charge-rate method, as in NREL's System Advisor Model.

    >>> round(Prices(field=400, storage=30, discount_rate=0.06, lifetime=25).yearly_charge, 4)
    0.0782
    """

    #: For each m² of aperture, installed with its piping.
    field: float
    #: For each kWh of store.
    storage: float
    #: The share of the installed cost that is paid each year. Or give the next two.
    charge_rate: float | None = None
    #: The real rate of interest, as a share, and the years over which the plant is paid off.
    discount_rate: float | None = None
    lifetime: float | None = None
    #: A label for the amounts, such as ``"EUR"``.
    currency: str = ""
    #: For each kW of the greatest demand: the exchanger and the link to the process.
    exchanger: float = 0.0
    #: For each m² of land.
    land: float = 0.0
    #: Paid once, at any size.
    fixed: float = 0.0
    #: Engineering and contingency, as a share added to all of the above.
    indirect: float = 0.0
    #: Paid each year: an amount, a share of the installed cost, and for each kWh delivered.
    upkeep: float = 0.0
    upkeep_share: float = 0.0
    per_kwh: float = 0.0
    #: For each kWh of pumping.
    electricity: float = 0.0
    #: For each kWh of heat from the back-up. It sets the payback, and pays for freeze heat.
    fuel: float | None = None

    def __post_init__(self) -> None:
        for key in (*_AMOUNTS, "fuel"):
            within(f"the price {key}", getattr(self, key) or 0, 0, 1e15)
        if self.field == 0:
            raise InputError("the price field must be above 0")
        for key in _SHARES:
            within(f"{key}, a share such as 0.07 for 7%,", getattr(self, key) or 0, 0, 1)
        by_interest = [value is not None for value in (self.discount_rate, self.lifetime)]
        if by_interest != [self.charge_rate is None] * 2:
            raise InputError("the prices need either charge_rate, or discount_rate and lifetime")
        if self.lifetime is not None:
            within("lifetime", self.lifetime, 1, 100, " years")
        if self.charge_rate == 0:
            raise InputError("charge_rate must be above 0")

    @property
    def yearly_charge(self) -> float:
        """The share of the installed cost that is paid each year."""
        if self.charge_rate is not None:
            return self.charge_rate
        rate, years = self.discount_rate or 0, self.lifetime or 1
        return float(rate / -np.expm1(-years * np.log1p(rate))) if rate else 1 / years


@dataclass(frozen=True)
class Costs:
    """A plant's costs, in the currency of its prices."""

    currency: str
    #: To build it, and to run it for a year.
    installed: float
    yearly: float
    #: The levelised cost of each kWh of solar heat; None if none is delivered.
    heat_cost: float | None
    #: The fuel saved in a year, less the cost of running; None with no price for fuel.
    saving: float | None
    #: The years in which that saving repays the installed cost, without interest; None if never.
    payback: float | None


def installed_cost(
    prices: Prices, aperture: ArrayLike, land: ArrayLike, storage_kwh: ArrayLike, peak_kw: float
) -> Floats:
    """Return the cost of building, for areas in m²."""
    parts = prices.field * floats(aperture) + prices.land * floats(land)
    parts = parts + prices.storage * floats(storage_kwh) + prices.exchanger * peak_kw + prices.fixed
    return floats(parts * (1 + prices.indirect))


def yearly_cost(
    prices: Prices,
    installed: ArrayLike,
    delivered: ArrayLike,
    pumping: ArrayLike,
    freeze: ArrayLike,
) -> Floats:
    """Return the cost of a year's running, for energies in kWh."""
    upkeep = prices.upkeep + prices.upkeep_share * floats(installed)
    bought = prices.electricity * floats(pumping) + (prices.fuel or 0) * floats(freeze)
    return floats(upkeep + prices.per_kwh * floats(delivered) + bought)


def cost_of_heat(
    prices: Prices, installed: ArrayLike, yearly: ArrayLike, delivered: ArrayLike
) -> Floats:
    """Return the levelised cost of each kWh delivered: infinite if there is none."""
    with np.errstate(divide="ignore"):
        return (prices.yearly_charge * floats(installed) + floats(yearly)) / floats(delivered)


def costs(
    prices: Prices, installed: float, delivered: float, pumping: float, freeze: float
) -> Costs:
    """Return the costs of a plant whose yearly energies are given in kWh."""
    yearly = float(yearly_cost(prices, installed, delivered, pumping, freeze))
    heat_cost = float(cost_of_heat(prices, installed, yearly, delivered)) if delivered > 0 else None
    saving = None if prices.fuel is None else prices.fuel * delivered - yearly
    payback = installed / saving if saving is not None and saving > 0 else None
    return Costs(prices.currency, installed, yearly, heat_cost, saving, payback)
