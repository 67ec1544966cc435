"""Derivative-free optimization and sensitivity analysis, on sonde's C++ engine. docs/python.md is the manual."""

from sonde._analysis import Analysis, analyze
from sonde._context import Context, Point, Sample, Sensitivity
from sonde._core import version as __version__
from sonde._errors import Declined, InputError, NoVariation, RunError, SondeWarning
from sonde._minimize import OptimizeResult, minimize
from sonde._optimizer import Optimizer
from sonde._parameters import Parameter
from sonde._results import Page, Results, load
from sonde._session import check, describe
from sonde._steps import analyzer, step
from sonde._study import run
from sonde._suites import Problem, suite

__all__ = [
    "Analysis",
    "Context",
    "Declined",
    "InputError",
    "NoVariation",
    "OptimizeResult",
    "Optimizer",
    "Page",
    "Parameter",
    "Point",
    "Problem",
    "Results",
    "RunError",
    "Sample",
    "Sensitivity",
    "SondeWarning",
    "__version__",
    "analyze",
    "analyzer",
    "check",
    "describe",
    "load",
    "minimize",
    "run",
    "step",
    "suite",
]
