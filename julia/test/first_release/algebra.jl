example_2(a, b) = 2 + 3 * 2^(a + b) - 3^a

@testset "sequences of each type" begin
    for type in (Int, UInt8, BigInt, Rational{Int}, Rational{BigInt})
        a = border_basis(type[1, 1, 2, 3, 5, 8])
        @test texts(relations(a)) == ["x1^2 - x1 - 1"]
        @test moments(a, [99]) == [354224848179261915075]
    end
    @test texts(relations(border_basis(["1", "0.5", "1/4"]))) == ["x1 - 1//2"]
    @test texts(relations(border_basis(big(10) .^ (0:30:90)))) == ["x1 - $(big(10)^30)"]
    @test moments(border_basis([1, -1, 1]; field=GF(7)), 0:3) == [1, 6, 1, 6]
    @test moments(border_basis([1, -1, 1]; field=GF(big(2)^64 - 59)), [1]) == [big(2)^64 - 60]
    @test moments(border_basis([1, 2, 4]; field=GF(2, 8; modulus=0x11d)), [8]) == [0x1d]
    @test moments(border_basis([1, -1]; field=GF(3, 2)), 0:2) == [1, 2, 1]
    @test rank(border_basis(Int[])) == 0
    @test rank(border_basis(view(1:20, 1:2:20))) == 2
end

@testset "the paper's Example 2, from each kind of input" begin
    grid = [example_2(a, b) for a in 0:4, b in 0:4]
    holed = Matrix{Union{Int,Missing}}(grid)
    holed[5, 5] = missing
    table = Dict(alpha => example_2(alpha...) for alpha in monomials(2, 4))
    by_degree = oracle_from_degree(splat(example_2).(monomials(2, 4)), 2, 4)
    from_points = oracle_from_points([(1, 1), (2, 2), (3, 1)], [2, 3, -1])
    @test moments(from_points, [(a, b) for a in 0:4, b in 0:4]) == grid
    for a in (border_basis.(Any[grid, holed, table, by_degree, from_points])..., border_basis(example_2, 2))
        @test (verdict(a), rank(a), nvars(a)) == (:flat, 3, 2)
        @test basis(a) == pivots(a) == [(0, 0), (1, 0), (0, 1)]
        @test border(a) == [(2, 0), (1, 1), (0, 2)]
        @test Dict(relations(a)[1]) == Dict((2, 0) => 1, (1, 0) => -4, (0, 1) => 1, (0, 0) => 2)
    end
    @test rank(border_basis([2^a * 3^b * 5^c + 1 for a in 0:3, b in 0:3, c in 0:3])) == 2

    a = border_basis(grid)
    m1, m2 = multiplication_matrices(a; basis=:p)
    @test m1 isa Matrix{Rational{BigInt}}
    @test m1 == [5//4 -5//16 0; 1 91//20 96//25; 0 -1 1//5]
    @test m1 * m2 == m2 * m1
    @test multiplication_matrix(a, 2) == [0 -2 -2; 0 1 0; 1 2 3]
    @test_throws ArgumentError multiplication_matrix(a, 0)
    @test string(orthogonal_basis(a)[2]) == "x1 - 5//4"
    @test coefficients(dual_basis(a)[1]) == [1//4]
    @test groebner_basis(a) == relations(a)
    @test string(normal_form(a, Dict((0, 2) => 1))) == "3*x2 - 2"
    @test isempty(exponents(normal_form(a, relations(a)[1])))

    d = decompose(a)
    @test Dict(zip(eachcol(d.points), d.weights)) == Dict([1, 1] => 2, [2, 2] => 3, [3, 1] => -1)
    @test [e(point...) for e in idempotents(d), point in eachcol(d.points)] == [1 0 0; 0 1 0; 0 0 1]

    open = border_basis(table; degree=2)
    @test verdict(open) == :incomplete && (3, 0) in missing_moments(open)
    @test failure(() -> decompose(open)) == :insufficient_moments
end

@testset "multiple and irrational points" begin
    d = decompose(border_basis([2n + (-2)^n for n in 0:7]))
    @test Dict(zip(d.points, d.multiplicities)) == Dict(1 => 2, -2 => 1)
    @test sort(texts(polynomial_weights(d))) == ["1", "2*x1"]
    a = border_basis([1, 0, 2, 0, 4])
    @test failure(() -> decompose(a)) == :domain
    @test sort(real(vec(decompose(a; numeric=true).points))) == [-√2, √2]
end

@testset "vanishing ideals" begin
    points = [0 1 5; 0 1 3]
    for field in (nothing, GF(101))
        ideal = groebner_basis(vanishing_ideal(points; field, order=:lex))
        @test first.(exponents.(ideal)) == [(0, 3), (1, 0)]
        @test all(iszero(g(point...)) for g in ideal, point in eachcol(points))
        @test ideal[1](0, 2) == (field === nothing ? -2 : 99)
    end
    @test texts(interpolation_polynomials([0, 1])) == ["-x1 + 1", "x1"]
    @test string(polynomial_through(1:3, [1, 4, 9])) == "x1^2"
end

@testset "printing" begin
    a = border_basis([1, 1, 2, 3, 5, 8]; field=GF(11))
    @test repr(a) == "Algebra of rank 2 in 1 variable over GF(11), flat"
    @test repr("text/plain", a) == "$a\nbasis:\n  1, x1\nrelations:\n  $(only(relations(a)))"
    @test repr("text/plain", decompose(border_basis([3, 3//2]))) ==
        "Decomposition with 1 point\n  (1//2), weight 3"
    large = repr("text/plain", vanishing_ideal([(i, powermod(3, i, 32003)) for i in 1:200]; field=GF(32003)))
    @test count('\n', large) < 16 && length(large) < 2000
end

@testset "errors" begin
    @test_throws "GorensteinError(:invalid_argument)" GF(91)
    @test failure(() -> border_basis([1.0, NaN])) == :invalid_argument
    @test failure(() -> border_basis([0.5]; field=GF(7))) == :type_mismatch
    @test failure(() -> border_basis([256]; field=GF(2, 8))) == :invalid_argument
    @test failure(() -> border_basis([1, 1, 2, 3]; max_rank=1, seed=1, threads=2)) == :limit
    @test failure(() -> border_basis([1, 1, 2, 3]; memory_limit=0)) == :limit
    @test_throws ":lex" border_basis([1]; order=:alphabetical)
    @test_throws "give the order" groebner_basis(vanishing_ideal([(0, 1)]); order=:lex)
    @test_throws "degree is -1" border_basis([1]; degree=-1)
    @test_throws "(1,)" border_basis(Dict((0, 0) => 1, (1,) => 2, (0, 1) => 1, (1, 1) => 1))
    @test_throws ArgumentError moments(border_basis([1, 2]), [-1])
    @test_throws "nothing is not a number" border_basis([1, nothing])
    @test_throws MethodError border_basis([1]; degre=1)
end

@testset "finalizers" begin
    make() = (a = border_basis([1, 2, 4]); (WeakRef(a.handle), deepcopy(relations(a))))
    made = [make() for _ in 1:20]
    foreach(_ -> GC.gc(), 1:2)
    # The stack may still refer to the last one.
    @test all(handle.value === nothing for (handle, _) in made[1:19])
    @test all(texts(kept) == ["x1 - 2"] for (_, kept) in made)
    a = border_basis([1, 2, 4])
    finalize(a.handle)
    @test failure(() -> relations(a)) == :null_pointer
end
