"""Times GDAL's cubic warp of a global grid, on one thread.

Reads a JSON request and then the grid's float32 values from standard input.
Writes the least time in seconds, as a float64, and then the float32 result.
"""
import json
import sys
import time

import numpy as np
from osgeo import gdal

gdal.UseExceptions()
request = json.loads(sys.stdin.buffer.readline())
rows, columns = request["shape"]
values = np.frombuffer(sys.stdin.buffer.read(), np.float32).reshape(rows, columns)
spacing = 360 / columns
half = request["metres"] / 2

source = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Float32)
source.SetGeoTransform([-180 - spacing / 2, spacing, 0, 90 + spacing / 2, 0, -spacing])
source.SetProjection("EPSG:4326")
source.GetRasterBand(1).WriteArray(values[::-1].copy())

times = []
for _ in range(4):
    start = time.perf_counter()
    warped = gdal.Warp(
        "",
        source,
        format="MEM",
        dstSRS=request["projection"],
        outputBounds=[-half, -half, half, half],
        width=request["side"],
        height=request["side"],
        resampleAlg="cubic",
    )
    result = warped.ReadAsArray()
    times.append(time.perf_counter() - start)
sys.stdout.buffer.write(np.float64(min(times)).tobytes() + result.tobytes())
