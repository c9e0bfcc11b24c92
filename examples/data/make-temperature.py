"""Writes temperature.nc: a synthetic field, laid out as a weather model's output would be."""
from pathlib import Path

import numpy as np
from scipy.io import netcdf_file

AXES = {
    "time": ("hours since 2024-01-01 00:00", [0, 6, 12, 18]),
    "level": ("hPa", [1000, 925, 850, 700, 500, 300, 200]),
    "lat": ("degrees_north", np.arange(90, -91, -10)),
    "lon": ("degrees_east", np.arange(0, 360, 15)),
}

with netcdf_file(Path(__file__).with_name("temperature.nc"), "w") as file:
    file.title = "Synthetic temperature"
    for name, (units, coordinates) in AXES.items():
        file.createDimension(name, len(coordinates))
        axis = file.createVariable(name, "f", (name,))
        axis.units = units
        axis[:] = coordinates
    time, level, lat, lon = np.meshgrid(*(coordinates for _, coordinates in AXES.values()), indexing="ij")
    surface = 250 + 0.1 * time + np.cos(np.radians(lat)) ** 2 * (50 + 5 * np.sin(np.radians(lon)))
    temperature = file.createVariable("temperature", "f", tuple(AXES))
    temperature.units = "K"
    temperature[:] = surface * (level / 1000) ** 0.19
