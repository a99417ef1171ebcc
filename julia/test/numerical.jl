using LinearAlgebra
using SparseArrays

@testset "a state-space model" begin
    poles = [exp(-0.001j + 0.02im * j) for j in 1:5]
    samples = [sum(real, poles .^ k) for k in 0:999]
    (; matrices, one, functional) = realization(border_basis(samples); basis=:stable)
    A = only(matrices)
    @test A isa Matrix{Float64}
    @test sort(eigvals(A); by=imag) ≈ sort([poles; conj(poles)]; by=imag) atol = 1e-13
    @test transpose(functional) * A^700 * one ≈ samples[701] atol = 1e-11
    @test_throws ArgumentError realization(border_basis(samples); basis=:modal)
end

@testset "sparse matrices and products" begin
    a = border_basis(oracle_from_points([1 2 3 5; 1 2 1 7], [2, 3, -1, 1 // 2]))
    for (sparse, dense) in zip(multiplication_matrices(SparseMatrixCSC, a), multiplication_matrices(a))
        @test sparse isa SparseMatrixCSC{Rational{BigInt},Int}
        @test sparse == dense && nnz(sparse) == count(!iszero, dense)
    end
    @test multiplication_matrix(SparseMatrixCSC{Float64,Int32}, a, 1) isa SparseMatrixCSC{Float64,Int32}
    @test multiplication_matrix(SparseMatrixCSC, border_basis([1, 0, 0]), 1) == spzeros(1, 1)
    vectors = reshape(1:8, 4, 2)
    @test multiply(a, 2, vectors) == multiplication_matrix(a, 2) * vectors
    @test multiply(a, 1, [1, 0, 0, 0]) == [0, 1, 0, 0]
    @test_throws DimensionMismatch multiply(a, 1, [1, 0])
    @test_throws ArgumentError multiplication_matrix(SparseMatrixCSC, a, 3)
end

@testset "a function over an array" begin
    array = [big(2)^i * 3^j + big(5)^i for i in 0:39, j in 0:2]
    oracle = within_grid(Oracle((i, j) -> array[i + 1, j + 1], 2), size(array))
    GC.gc()
    @test texts(relations(border_basis(oracle))) == texts(relations(border_basis(array)))
    @test failure(() -> moments(oracle, [(0, 3)])) == :insufficient_moments
    @test_throws DimensionMismatch within_grid(oracle, (4,))
end

@testset "numbers in bulk" begin
    given = Any[0, -1, typemin(Int128), big(3)^500 // 7, -big(2)^64, 255 // 256, typemin(Int) // 3]
    @test moments(Oracle(given), 0:6) == given
    @test moments(Oracle(given; field=GF(11)), [3]) == [mod(powermod(3, 500, 11) * invmod(7, 11), 11)]
    @test failure(() -> Oracle([1 // 0])) == :invalid_argument
    bits = BitVector(isodd.(count_ones.(0:99)))
    @test moments(Oracle(bits; field=GF(2)), 0:99) == bits
end

@testset "Gauss rules" begin
    (; nodes, weights, ranks) = gauss_rules([2 3 NaN; 0 6 0; 2 12 1; 0 24 0])
    @test (nodes, weights, ranks) == ([-1 2 0; 1 0 0], [1 3 0; 1 0 0], [2, 1, 0])
    legendre = gauss_rules([2; zeros(5)], zeros(6), [k^2 / (4k^2 - 1) for k in 0:5])
    @test legendre.nodes ≈ [-1, 0, 1] * sqrt(0.6) && legendre.weights ≈ [5, 8, 5] / 9
    @test legendre.ranks == 3
    @test size(gauss_rules(ones(4, 3, 5)).nodes) == (2, 3, 5)
    @test_throws DimensionMismatch gauss_rules(ones(4), zeros(3), ones(4))
end
