@testset "the closed form" begin
    value(d, alpha) = sum(P(alpha) * prod(row.point .^ alpha) for (P, row) in zip(closed_form(d), d))
    d = decompose(border_basis([(n^2 - 3) * 2^n + 5 * (-3)^n for n in 0:9]))
    @test texts(closed_form(d)) == ["5", "x1^2 - 3"]
    sigma(i, j) = (i * j - 4j + 1) * big(2)^i * big(5)^j + i
    d = decompose(border_basis(sigma, 2))
    @test texts(closed_form(d)) == ["x1", "x1*x2 - 4*x2 + 1"]
    @test value(d, (30, 20)) == sigma(30, 20)
    @test value(decompose(border_basis([(n^2 + 1) * 0.9^n for n in 0:29])), (40,)) ≈ 1601 * 0.9^40
    @test texts(closed_form(decompose(border_basis([n^2 * 3^n for n in 0:7]; field=GF(7))))) == ["x1^2"]
    @test failure(() -> closed_form(decompose(border_basis([0, 1, 0, 0, 0])))) == :domain
    @test failure(() -> closed_form(decompose(border_basis(binomial.(0:9, 2); field=GF(2))))) == :domain
end

@testset "printed polynomials can be pasted back" begin
    pasted(code, x) = Core.eval(Main, Meta.parse("let x1 = $(x[1]), x2 = $(x[2]); $code end"))
    large = (
        (x, y) -> 2^62 * x * y - 2^62 * y, (x, y) -> x + typemax(Int), (x, y) -> x + typemin(Int),
        (x, y) -> x + typemax(Int128), (x, y) -> x * y - big(10)^30, (x, y) -> big(10)^37 * x + 1,
        (x, y) -> x // 4000000007 + y // 4000000009 + 1 // 11,
    )
    for f in large, x in ((3, 5), (-100, 100))
        p = interpolate(f, (1, 1))
        @test pasted(string(p), x) == pasted(repr(p), x) == f(big.(x)...)
    end
    p = interpolate((x, y) -> 3x^40 * y - 7, (50, 50))
    @test pasted(repr(p), (10, 2)) == pasted(repr("text/plain", p), (10, 2)) == 6 * big(10)^40 - 7
    @test string(p) == "3*x1^40*x2 - 7"
    @test pasted(repr(interpolate((x, y) -> x^30, (30, 0); field=ComplexF64)), (10, 1)) ≈ 1e30
    prime = 2^61 - 1
    p = interpolate((x, y) -> -x * y, (1, 1); field=GF(prime))
    @test mod(pasted(string(p), (30, 50)), prime) == prime - 1500
    @test repr(only(relations(border_basis([1, 1, 2, 3, 5])))) == "x1^2 - x1 - 1"
end

@testset "ranges of exponents are given as degree bounds are" begin
    @test texts(Tuple(interpolate_laurent(inv, -1:1))) == ("1", "x1")
    @test texts(Tuple(interpolate_laurent(/, (-1:1, -1:1)))) == ("x1", "x2")
end
