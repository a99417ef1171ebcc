using Serialization

planted_term(n) = (n^2 - 4) * (big(3) // 1)^n + 5 * (big(-2) // 1)^n

@testset "a term at any integer" begin
    a = border_basis(planted_term.(0:10))
    @test term.(a, [0, 1000, -7]) == planted_term.([0, 1000, -7])
    p = 10^9 + 7
    for n in (big(10)^30, -big(10)^30 - 1)
        expected = mod((n^2 - 4) * powermod(big(3), n, p) + 5 * powermod(big(p - 2), n, p), p)
        @test term(border_basis(planted_term.(0:10); field=GF(p)), n) == expected
    end
    table = border_basis([2^i * 3^j for i in 0:2, j in 0:2])
    @test term(table, 5, -2) == term(table, (5, -2)) == 32 // 9
    @test failure(() -> term(border_basis([7, 1, 2, 4, 8]), -1)) == :domain
    @test failure(() -> term(a, big(10)^30)) == :limit
    @test_throws "2 integers, for 1 variable" term(a, 1, 2)
end

@testset "generating functions and Padé approximants" begin
    a = border_basis([binomial(n + 2, 2) + 2^n for n in 0:10])
    top, bottom = generating_function(a)
    x = 1 // 7
    @test top(x) / bottom(x) == 1 / (1 - x)^3 + 1 / (1 - 2x) && bottom(0) == 1
    @test confirmations(a) == [11 - 2 * 4]
    top, bottom = pade(1 .// factorial.(0:4), 2, 2)
    @test (top(1), bottom(1)) == (19 // 12, 7 // 12)
    rounded = pade([round(Int, 10^9 * 0.7^n) for n in 0:8], 4, 4; tolerance=1e-6)
    @test coefficients(rounded.denominator) ≈ [-0.7, 1]
    @test_throws "degrees are -1 and 1" pade([1, 2, 4], -1, 1)
    # In GF(4), n times the element 2 is 0, 2, 0, 2, ...
    linear = closed_form(decompose(border_basis([0, 2, 0, 2, 0]; field=GF(2, 2))))
    @test Dict(only(linear)) == Dict((1,) => 2)
end

@testset "holes, exact channels and more confirmations" begin
    for hole in (0, 5, 12)
        a = border_basis([n == hole ? missing : planted_term(n) for n in 0:12])
        @test (rank(a), term(a, hole)) == (4, planted_term(hole))
    end
    @test term(border_basis([i + j == 0 ? missing : 2^i + 3^j for i in 0:4, j in 0:4]), 0, 0) == 2
    twos, threes = 2 .^ (0:4), 5 * 3 .^ (0:4)
    for (field, expected) in (nothing => 5 * big(3)^50, GF(101) => 5 * big(3)^50 % 101)
        both = border_basis(oracle_from_channels([Oracle(twos), threes]; field))
        @test (rank(both), channel_count(both), term(channel_algebra(both, 2), 50)) == (2, 2, expected)
    end
    @test eltype(oracle_from_channels([twos, float(threes)]).field) == Float64
    late(n) = Int(n < 40)
    @test (rank(border_basis(late, 1)), rank(border_basis(late, 1; confirmations=50))) == (1, 40)
end

@testset "a recurrence follows its terms" begin
    r = Recurrence()
    @test isempty(r)
    for n in 0:10
        @test (length(push!(r, planted_term(n))), rank(r)) == (n + 1, rank(border_basis(planted_term.(0:n))))
    end
    before, copies = border_basis(r), (copy(r), deepcopy(r), deserialize(IOBuffer(sprint(serialize, r))))
    @test failure(() -> append!(r, [1, "one"])) == :invalid_argument
    @test string(push!(r, 0)) == "Recurrence of order 8 from 12 terms over Rational"
    close(r)
    @test failure(() -> push!(r, 0)) == :null_pointer
    for a in (before, border_basis.(copies)...)
        @test (term(a, 11), confirmations(a)) == (planted_term(11), [3])
    end
    shared = Recurrence(; field=GF(101))
    foreach(wait, [Threads.@spawn append!(shared, repeat([1, 2, 4], 50)) for _ in 1:40])
    @test (length(shared), rank(shared)) == (6000, 3)
end
