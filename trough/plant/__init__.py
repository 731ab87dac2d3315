"""A plant: loops, piping and a store that serve a demand for heat, and how to size them."""

from trough.plant.demand import Demand
from trough.plant.design import Piping, Plant, Storage
from trough.plant.files import load, names, save
from trough.plant.prices import Costs, Prices
from trough.plant.sizing import Sizing, size
from trough.plant.year import PlantYear, each_year, simulate

__all__ = [
    "Costs",
    "Demand",
    "Piping",
    "Plant",
    "PlantYear",
    "Prices",
    "Sizing",
    "Storage",
    "each_year",
    "load",
    "names",
    "save",
    "simulate",
    "size",
]
