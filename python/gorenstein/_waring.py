"""Forms and symmetric tensors as sums of powers."""

from collections.abc import Mapping
from typing import Any, Unpack

from . import _raw as raw
from ._arrays import Numbers, as_array
from ._calls import create
from ._decomposition import Decomposition
from ._fields import Field, field_for
from ._options import Run, WaringOptions, for_doubles, refuse_if_exact
from ._polynomial import Polynomial, Terms, field_of_terms, split_terms
from ._vectors import to_vector


def waring(
    form: Polynomial | Terms | Numbers,
    *,
    field: Field | None = None,
    **options: Unpack[WaringOptions],
) -> Decomposition:
    """A form of degree d as Σ w_j (ξ_j · x)^d, or a symmetric tensor as Σ w_j ξ_j ⊗ ... ⊗ ξ_j.

    The form is a `Polynomial` or a dict of terms, and the tensor an array with d axes. The result
    is the shortest sum that was found, and its `lower_bound` says how short one could be.
    """
    sizes: tuple[int, Any]
    if isinstance(form, Polynomial | Mapping):
        exponents, values = split_terms(form)
        field = field_of_terms(form, field)
        call, sizes = raw.gor_waring, (exponents.shape[1], exponents)
    else:
        values = as_array("the tensor", form)
        if len(set(values.shape)) != 1:
            raise ValueError(f"a tensor of the shape {values.shape} is not symmetric")
        call, sizes = raw.gor_waring_tensor, (len(values), values.ndim)
    measured = for_doubles(options)
    over = field_for(field, values, measured=bool(measured))
    refuse_if_exact(over, measured)
    with Run(options, WaringOptions) as run:
        return Decomposition._of(create(call, *sizes, to_vector(over, values), run))
