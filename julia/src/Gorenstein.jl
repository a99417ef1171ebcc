"""
Recurrences, border bases, points and weights from moments. Start with [`border_basis`](@ref).

Every call that can take long shows a progress bar on a terminal, stops on Ctrl-C, and takes these
keywords:

| keyword | meaning |
|:--|:--|
| `degree` | read only the moments of this total degree or less |
| `max_rank` | fail past this rank; for a decoder, past this many errors |
| `confirmations` | how many further moments of a function must confirm the result |
| `rank`, `tolerance` | the rank to fit, and the relative noise level |
| `known_points` | points of a fit to hold fixed; `[1]` is a constant offset |
| `noise` | the noise of a fit: `:white` (the default), `:relative`, `:poisson` or `:correlated` |
| `support` | where the points of a fit lie: `:any` (the default), `:real`, `:circle`, `:disc` or `:decay` |
| `positive` | `true` makes the weights of a fit real and positive |
| `truncate` | `true` uses the highest degree at which the moments are flat |
| `order` | `:graded` (the default), `:grevlex`, `:grlex` or `:lex` |
| `threads` | 1 by default; 0 means all cores |
| `seed` | for the random choices |
| `memory_limit` | fail before a step that needs more bytes |
| `progress` | `true`, `false`, an `IO` for the bar, or `(done, total) -> ...`; returning `false` cancels |

With a keyword that only a fit takes, from `rank` to `positive`, integers and fractions are fitted as
floating-point data, unless you choose an exact `field`.
"""
module Gorenstein

import Distributed
import LinearAlgebra
import LinearAlgebra: rank
import Serialization

export GF, GorensteinError, Oracle, oracle_from_degree, oracle_from_points, moments, monomials
export within_grid, nvars, exponents, coefficients
export border_basis, verdict, rank, basis, pivots, border, missing_moments
export isconsistent, isunique, isflat
export relations, orthogonal_basis, dual_basis, groebner_basis, normal_form
export multiplication_matrix, multiplication_matrices, multiply, realization, gauss_rules
export vanishing_ideal, interpolation_polynomials, polynomial_through
export parse_polynomials, algebra_from_groebner, algebra_from_matrices, vanishing_ideal_to_order
export reorder, minimal_polynomials, parametrization
export decompose, polynomial_weights, closed_form, idempotents
export term, generating_function, confirmations, pade, Recurrence
export waring, interpolate, interpolate_laurent, reconstruct, Residue
export singular_values, noise, standard_errors, modes, mode_errors, values_at, chi_square
export oracle_from_samples, oracle_from_channels, with_errors, with_covariance
export channel_count, channel_algebra, degree_used
export reed_solomon_code, ccsds_code, bch_code, evaluation_code, code_from_points, hermitian_code
export dimension, designed_distance, radius, encode, encode!, message, decode, decode!, correct
export encode_interleaved!, decode_interleaved!, encode_packed!, decode_packed!, encode_split, decode_split!

# The work is done in the library. Compiling this glue less eagerly makes each first call quicker.
Base.Experimental.@compiler_options optimize = 1 max_methods = 1

include("locate.jl")

libgorenstein::String = ""

"Where the package is now. `@__DIR__` is where it was precompiled, and a depot can be moved."
function package_folder()::String
    source = pathof(Gorenstein)
    source === nothing && (source = Base.locate_package(Base.PkgId(Gorenstein)))
    return dirname(dirname(something(source, @__FILE__)))
end

find_library()::Union{String,Nothing} = find_library(package_folder())

function __init__()::Nothing
    path::Union{String,Nothing} = find_library()
    path === nothing && error(
        "libgorenstein $LIBRARY_VERSION or later was not found: run Pkg.build(\"Gorenstein\")"
    )
    global libgorenstein = path
    return nothing
end

include("raw/calls.jl")
include("errors.jl")
include("handles.jl")
include("memory.jl")
include("calls.jl")
include("options.jl")
include("chebyshev.jl")
include("precision.jl")
include("fields.jl")
include("numbers.jl")
include("polynomials.jl")
include("polynomial_text.jl")
include("polynomial_input.jl")
include("recipes.jl")
include("oracles.jl")
include("tables.jl")
include("algebra.jl")
include("matrices.jl")
include("quadrature.jl")
include("ideals.jl")
include("equations.jl")
include("solving.jl")
include("decomposition.jl")
include("sequences.jl")
include("recurrence.jl")
include("samples.jl")
include("measured.jl")
include("interpolate.jl")
include("residues.jl")
include("reconstruct.jl")
include("codes.jl")
include("saving.jl")
include("show.jl")
include("precompile.jl")

end
