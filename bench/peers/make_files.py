"""Writes one grid in each format into a folder, as floats and as packed integers. A tenth of it is a hole."""
import sys
from pathlib import Path

import numpy as np
import xarray
from osgeo import gdal

folder = Path(sys.argv[1])
lat, lon = np.arange(1000) * -0.05 + 40, np.arange(2000) * 0.05
values = 100 * np.outer(np.sin(lat / 10), np.cos(lon / 10)) + np.random.default_rng(1).uniform(-0.005, 0.005, (1000, 2000))
values[:200, 1000:] = np.nan
dataset = xarray.Dataset({name: (("lat", "lon"), values) for name in ("floats", "packed")}, {"lat": lat, "lon": lon})
KINDS = {"floats": {"dtype": "f4", "_FillValue": -9999}, "packed": {"dtype": "i2", "_FillValue": -32768, "scale_factor": 0.01}}


def encoding(**more):
    return {name: {**kind, **more} for name, kind in KINDS.items()}


dataset.to_netcdf(folder / "classic.nc", format="NETCDF3_CLASSIC", encoding=encoding())
dataset.to_netcdf(folder / "plain.nc", encoding=encoding())
dataset.to_netcdf(folder / "deflated.nc", encoding=encoding(zlib=True, chunksizes=(250, 250)))
dataset.to_zarr(folder / "grid.zarr", encoding=encoding(chunks=(250, 250)))
for name in KINDS:
    gdal.Translate(str(folder / f"{name}.tif"), f"NETCDF:{folder / 'plain.nc'}:{name}", outputBounds=[-0.025, 40.025, 99.975, -9.975], creationOptions=["TILED=YES", "COMPRESS=DEFLATE"])
