using Serialization, SparseArrays

# The circle x² + y² = 5 meets the hyperbola xy = 2 in these four points.
const MEETING = "x^2 + y^2 - 5, x*y - 2, y^3 + 2*x - 5*y"
const CORNERS = Set([[1, 2], [2, 1], [-1, -2], [-2, -1]])
meeting(; options...) = algebra_from_groebner(MEETING, [:x, :y]; order=:grevlex, options...)
point_set(d) = Set(collect.(eachcol(d.points)))

@testset "a basis as text, polynomials or terms" begin
    terms = [
        Dict((2, 0) => 1, (0, 2) => 1, (0, 0) => -5), Dict((1, 1) => 1//2, (0, 0) => -1),
        Dict((0, 3) => 1, (1, 0) => 2, (0, 1) => -5), Dict(),
    ]
    parsed = parse_polynomials(MEETING, ("x", "y"))
    @test Dict(parsed[1]) == terms[1]
    for given in (terms, reverse(terms), parsed, [parsed[1]; terms[2:3]])
        @test point_set(decompose(algebra_from_groebner(given; order=:grevlex))) == CORNERS
    end
    @test point_set(decompose(meeting())) == CORNERS
    modular = parse_polynomials("x1^2 - 2", 1; field=GF(7))
    @test point_set(decompose(algebra_from_groebner(modular))) == Set([[3], [4]])
    @test_throws "polynomial 1 is over GF(7)" algebra_from_groebner(modular; field=GF(11))
    @test_throws "polynomial 1 is over GF(7)" minimal_polynomials(algebra_from_groebner("x1", 1), modular)
    @test_throws "no term" algebra_from_groebner([Dict()])
    @test_throws "not a String" algebra_from_groebner(["x1"])
end

@testset "solving" begin
    a = meeting()
    @test texts(groebner_basis(reorder(a, :lex))) == ["x2^4 - 5*x2^2 + 4", "x1 + 1//2*x2^3 - 5//2*x2"]
    @test texts(minimal_polynomials(a, "x + y, x*y", [:x, :y])) == ["x1^2 - 9", "x1 - 2"]
    @test texts(minimal_polynomials(a, [Dict((1, 0) => 1, (0, 1) => -1)])) == ["x1^2 - 1"]
    @test moments(reorder(border_basis([1, 1, 2, 3, 5, 8]), :lex), 9) == 55

    (; form, f, g) = parametrization(a)
    slope(t) = sum(k * c * t^(k - 1) for ((k,), c) in Dict(f) if k > 0)
    for point in CORNERS
        t = form(point)
        @test f(t) == 0 && [each(t) / slope(t) for each in g] == point
    end
    @test failure(() -> parametrization(algebra_from_groebner("x1^2+x1, x2^2+x2", 2; field=GF(2)))) == :domain

    some = algebra_from_groebner("(x1 - 3)^2 * (x1^2 - 2)", 1)
    @test collect(decompose(some; in_field=true)) == [(point=3, weight=1, multiplicity=2)]
    @test_throws "not both" decompose(some; in_field=true, numeric=true)
end

@testset "matrices and orders of vanishing" begin
    # The first unit vector is an eigenvector of this matrix, but not of its transpose.
    M = [2 1; 0 3]
    @test texts(groebner_basis(algebra_from_matrices([M]))) == ["x1 - 2"]
    @test point_set(decompose(algebra_from_matrices([sparse(M), M^2 .// 2], [0, 1]))) ==
        Set([[2, 2], [3, 9//2]])
    @test_throws "matrices[2] has size (1, 4)" algebra_from_matrices([M, [1 2 3 4]])
    @test_throws "do not commute" algebra_from_matrices([M, M'])
    @test_throws "matrices[2][1, 2]" algebra_from_matrices([M, [1 1//7; 0 1]]; field=GF(7))

    fat = decompose(vanishing_ideal_to_order([(0, 0), (1, 2)], [3, 1]))
    @test Dict(row.point => row.multiplicity for row in fat) == Dict([0, 0] => 6, [1, 2] => 1)
    @test texts(groebner_basis(vanishing_ideal_to_order([1, -1], 2))) == ["x1^4 - 2*x1^2 + 1"]
    @test_throws "1 order for 2 points" vanishing_ideal_to_order([1, 2], [1])
    @test_throws "orders[2] is -1" vanishing_ideal_to_order([1, 2], [1, -1])
end

@testset "results without moments or points" begin
    function travelled(x)
        io = IOBuffer()
        serialize(io, x)
        return deserialize(seekstart(io))
    end
    a = meeting()
    @test channel_count(a) == 0
    for job in (pivots, orthogonal_basis, dual_basis, realization, a -> moments(a, (0, 0)))
        @test failure(() -> job(a)) == :insufficient_moments
    end
    @test occursin("x1*x2 - 2", repr(MIME"text/plain"(), a))
    @test point_set(decompose(travelled(a))) == CORNERS
    @test point_set(travelled(decompose(a))) == CORNERS
    @test travelled(parametrization(a)) == parametrization(a)

    none = travelled(decompose(algebra_from_groebner("x1^2 - 2, x2", 2); in_field=true))
    @test size(none.points) == (2, 0) && isempty(collect(none)) && isempty(closed_form(none))
    @test repr(MIME"text/plain"(), none) == "Decomposition with 0 points"
    @test startswith(repr(MIME"text/plain"(), travelled(algebra_from_groebner("1", 2))), "Algebra of rank 0")
end

@testset "faults are named from 1" begin
    @test_throws "line 2, column 5" parse_polynomials("x,\nx + z", [:x])
    @test_throws "names[3] repeats names[1]" parse_polynomials("x", [:x, :y, :x])
    @test_throws "polynomial 2 to 0" algebra_from_groebner("x1^2 - 1, x1^3", 1)
    @test_throws "the keyword order" algebra_from_groebner("x1*x2", 2)
    @test_throws "the text has a NUL" parse_polynomials("x1\0 + 1", 1)
    @test_throws "names[1] has a NUL" parse_polynomials("x", ["x\0y"])
end
