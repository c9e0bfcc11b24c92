"""Times scipy on the problems of bench/problem.ts: one JSON problem a line in, one answer a line out.

With a problem as its argument, it prints the peak extra memory of that one problem instead.
"""
import json
import math
import sys
import time
from functools import reduce

import numpy as np
from scipy import interpolate, ndimage

FORMULAS = {
    "cosines": lambda axes: reduce(np.multiply, [np.cos(np.pi * x) for x in axes]),
    "ripple": lambda axes: np.exp(np.sin(7 * axes[0] + 4 * axes[1])),
}
rng = np.random.default_rng(1)


def set_up(method, k, axes, values):
    if method == "RectBivariateSpline":
        spline = interpolate.RectBivariateSpline(*axes, values, kx=k, ky=k)
        return lambda points: spline.ev(*points)
    if method == "RegularGridInterpolator":
        grid = interpolate.RegularGridInterpolator(axes, values, method={1: "linear", 3: "cubic"}[k])
        return lambda points: grid(points.T)
    if method in ("make_interp_spline", "PchipInterpolator"):
        curve = getattr(interpolate, method)(axes[0], values)
        return lambda points: curve(points[0])
    fitted = ndimage.spline_filter(values, k, mode="mirror") if k > 1 else values
    cells = len(axes[0]) - 1
    return lambda points: ndimage.map_coordinates(fitted, points * cells, order=k, mode="mirror", prefilter=False)


def pose(method, k, nodes, points, dimension=2, formula="cosines", noise=0):
    axes = [np.linspace(0, 1, nodes)] * dimension
    values = FORMULAS[formula](np.meshgrid(*axes, indexing="ij", sparse=True))
    if noise:
        values += rng.uniform(-noise, noise, values.shape)
    at = rng.random((dimension, points))
    return lambda: set_up(method, k, axes, values), at, lambda got: float(np.abs(got - FORMULAS[formula](at)).max())


def timed(body):
    """The best time in nanoseconds of as many runs as fit in 30 ms, and the result."""
    best, end = math.inf, time.perf_counter() + 0.03
    while best == math.inf or time.perf_counter() < end:
        start = time.perf_counter_ns()
        result = body()
        best = min(best, time.perf_counter_ns() - start)
    return best, result


def time_problem(problem):
    build, at, error_of = pose(**problem)
    set_up_time, f = timed(build)
    evaluation, results = timed(lambda: f(at))
    return {"setUp": set_up_time, "evaluation": evaluation, "error": error_of(results)}


def weigh_problem(problem):
    import resource

    def peak():
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)

    build, at, error_of = pose(**problem)
    before = peak()
    results = build()(at)
    return {"bytes": peak() - before, "error": error_of(results)}


if len(sys.argv) > 1:
    print(json.dumps(weigh_problem(json.loads(sys.argv[1]))))
else:
    for line in sys.stdin:
        print(json.dumps(time_problem(json.loads(line))), flush=True)
