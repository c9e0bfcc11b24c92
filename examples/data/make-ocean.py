"""Writes ocean.nc: a synthetic sea on a bent grid with levels that follow the floor, as a coastal model has them."""
from pathlib import Path

import numpy as np
from scipy.io import netcdf_file

SIZES = {"time": 4, "level": 10, "eta": 16, "xi": 24}
time, level, eta, xi = np.meshgrid(*map(np.arange, SIZES.values()), indexing="ij")

# The grid is a part of a ring around 44 N, 6 E.
radius, angle = 1.5 + 0.15 * eta, np.radians(-150 + 5 * xi)
lat, lon = 44 + radius * np.sin(angle), 6 + 1.35 * radius * np.cos(angle)
depth = (100 + 60 * eta + 30 * np.sin(xi / 4)) * (level / 9) ** 1.5
temperature = 13 + (8 + 0.5 * time + 0.8 * (44 - lat) + 0.2 * (lon - 6)) * np.exp(-depth / 120)

with netcdf_file(Path(__file__).with_name("ocean.nc"), "w") as file:
    file.title = "Synthetic sea"
    for name, size in SIZES.items():
        file.createDimension(name, size)

    def write(name, values, units):
        variable = file.createVariable(name, "f", tuple(SIZES)[-values.ndim :] if name != "time" else ("time",))
        variable.units = units
        variable[:] = values
        return variable

    write("time", np.arange(4), "days since 2024-07-01")
    write("lat", lat[0, 0], "degrees_north")
    write("lon", lon[0, 0], "degrees_east")
    write("depth", depth[0], "m").coordinates = "lat lon"
    write("temperature", temperature, "degC").coordinates = "depth lat lon"
