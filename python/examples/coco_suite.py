"""COCO's own code as a suite. It needs the package coco-experiment."""

import cocoex

import sonde


@sonde.suite(functions=24, dimensions=[2, 3, 5, 10, 20, 40])
def coco(function: int, instance: int, dimension: int) -> sonde.Problem:
    """The bbob functions, as cocoex computes them."""
    problem = cocoex.BareProblem("bbob", function, dimension, instance)
    return sonde.Problem(problem, [0.0] * dimension, lower=-5, upper=5, optimum=problem.best_value())
