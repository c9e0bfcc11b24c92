// GDAL, through its Python bindings. Debian installs those for the system's own Python.
import { spawnSync } from 'node:child_process';

/** A Python that has GDAL, netCDF4, xarray and zarr. Nothing if there is none. */
export const PYTHON_WITH_GDAL: string | undefined = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import osgeo.gdal, netCDF4, xarray, zarr']).status === 0,
);
