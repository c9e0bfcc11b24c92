"""Times a peer of bench/sections/invert.ts, and prints its nanoseconds.

The arguments are the job, and a folder with a file of doubles for each array. The results go to the file "found" there.
"""
import sys
import time
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

job, folder = sys.argv[1], Path(sys.argv[2])
arrays = {path.name: np.fromfile(path) for path in folder.iterdir()}


def unit_vectors(latitudes, longitudes):
    lat, lon = np.radians(latitudes), np.radians(longitudes)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def nearest_nodes():
    tree = cKDTree(unit_vectors(arrays["nodeLatitudes"], arrays["nodeLongitudes"]))
    return tree.query(unit_vectors(arrays["latitudes"], arrays["longitudes"]))[1]


def levels():
    wanted = arrays["wanted"]
    columns = arrays["pressures"].reshape(-1, len(wanted)).T
    indices = np.arange(columns.shape[1], dtype=float)
    return np.array([np.interp(value, column, indices) for value, column in zip(wanted, columns)])


start = time.perf_counter_ns()
found = {"nearest": nearest_nodes, "levels": levels}[job]()
print(time.perf_counter_ns() - start)
found.astype(float).tofile(folder / "found")
