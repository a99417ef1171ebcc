"""Gauss rules."""

from typing import NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._arrays import Numbers, as_reals
from ._calls import check
from ._options import Run, RunOptions


class GaussRules(NamedTuple):
    """Each cell fills as many places as its rank, with ascending nodes. The others are 0."""

    nodes: NDArray[np.float64]
    weights: NDArray[np.float64]
    ranks: NDArray[np.intp]


def gauss_rules(
    moments: Numbers, a: Numbers = None, b: Numbers = None, **options: Unpack[RunOptions]
) -> GaussRules:
    """The Gauss rule of each cell, in doubles. The last axis runs over the moments of a cell.

    The moments are those of the powers, or of π_(k+1) = (x − a_k) π_k − b_k π_(k−1) with π_0 = 1.
    Each of `a` and `b` then has an entry for each moment. A cell has half as many places for nodes
    as it has moments. One with a NaN, or without a positive mass, gets the rank 0.
    """
    array = as_reals("moments", moments)
    if array.ndim == 0:
        raise ValueError("moments must be a sequence or an array, not a single number")
    *cells, length = array.shape
    if a is not None or b is not None:
        if a is None or b is None:
            raise TypeError("a and b must be given together")
        a, b = as_reals("a", a, 1), as_reals("b", b, 1)
        if not len(a) == len(b) == length:
            raise ValueError(f"a and b have {len(a)} and {len(b)} entries, for {length} moments")
    nodes, weights = np.empty((*cells, length // 2)), np.empty((*cells, length // 2))
    ranks = np.empty(cells, np.uintp)
    with Run(options) as run:
        check(raw.gor_gauss_rules, array, length, ranks.size, a, b, run, nodes, weights, ranks)
    return GaussRules(nodes, weights, ranks.view(np.intp))
