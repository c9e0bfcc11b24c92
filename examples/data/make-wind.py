"""Writes wind/: a file for each day of a month, with a synthetic wind as a reanalysis would pack it."""
from pathlib import Path

import numpy as np
from scipy.io import netcdf_file

FOLDER = Path(__file__).with_name("wind")
FOLDER.mkdir(exist_ok=True)

for day in range(1, 32):
    date = f"2024-03-{day:02}"
    axes = {
        "time": (f"hours since {date}", [0, 12]),
        "level": ("hPa", [1000, 850, 500]),
        "lat": ("degrees_north", np.arange(60, 39, -5)),
        "lon": ("degrees_east", np.arange(-10, 21, 5)),
    }
    with netcdf_file(FOLDER / f"{date}.nc", "w") as file:
        for name, (units, coordinates) in axes.items():
            file.createDimension(name, len(coordinates))
            axis = file.createVariable(name, "f", (name,))
            axis.units = units
            axis[:] = coordinates
        hours, level, lat, lon = np.meshgrid(*(coordinates for _, coordinates in axes.values()), indexing="ij")
        phase = (day + hours / 24) / 2 - np.radians(3 * lon)
        strength = (1200 - level) / 50 * np.sin(np.radians(2 * lat))
        for name, values in dict(u=strength * (1 + np.cos(phase) / 2), v=strength * np.sin(phase)).items():
            variable = file.createVariable(name, "h", tuple(axes))
            variable.units = "m s-1"
            variable.scale_factor = 0.01
            variable[:] = np.round(100 * values)
