@testset "indices are the caller's own" begin
    ones3 = Oracle(ones(3))
    fit = decompose(border_basis([0.5^(i + j) for i in 0:3, j in 0:3]))
    code = reed_solomon_code(GF(7), 6, 2; generator=3, first_root=0)
    for (words, job) in (
        "value at [2]:" => () -> border_basis([1, NaN, 3]),
        "value at [2, 3]:" => () -> border_basis([1 1 1; 1 1 Inf]),
        "value at [4]:" => () -> border_basis([1, missing, 3, NaN]),
        "value at [-2]:" => () -> border_basis(shifted(k -> k == -2 ? NaN : 1.0, -3:3)),
        "value at [7, 0]:" => () -> border_basis(Dict((0, 0) => 1, (7, 0) => NaN)),
        "value at [1, 1]:" => () -> waring(Dict((2, 0) => 1, (1, 1) => NaN)),
        "value at (5):" => () -> border_basis(k -> k == 5 ? NaN : 1.0, 1),
        "value at point 2:" => () -> vanishing_ideal([(0, 0), (1, NaN)]),
        "\"index 0\"" => () -> border_basis(["index 0"]),
        "value at [2]:" => () -> encode(evaluation_code(GF(2, 2), 0:3, 2), [0, 9]),
        "coordinate 1 of position 2 is" => () -> oracle_from_samples([(0, 0), (NaN, 1)], [1, 2]),
        "coordinate 2 of position 1 is" => () -> values_at(fit, [(0, Inf)]),
        "deviations[3] is" => () -> with_errors(Oracle([1, missing, 2.0]), [1, missing, 0]),
        "entry (2, 2)" => () -> with_covariance(ones3, [1 0 0; 0 -1 0; 0 0 1]),
        r"entries \((1, 3|3, 1)\) and \((1, 3|3, 1)\)" => () -> with_covariance(ones3, [9 0 1; 0 9 0; 0 0 9]),
        "(2, 2), the values before leave value 2 " => () -> with_covariance(ones3, [1 2 0; 2 1 0; 0 0 1]),
        "channels[2] has 2 variables, but channels[1] has 1" =>
            () -> oracle_from_channels([ones(3), ones(3, 3)]),
        "channel 2 is a function" => () -> with_errors(oracle_from_channels([ones3, Oracle(float, 1)]), [1]),
        "value 3 of channel 1 is -1" => () -> border_basis([4, 2, -1, 1]; noise=:poisson),
        "known point 2 repeats" => () -> border_basis(ones(9); known_points=[1, 1]),
        "steps[2] is" => () -> modes(fit, 1, -1),
        "points 1 and 3 are equal" => () -> evaluation_code(GF(7), [1, 2, 1], 1),
        "point 3 repeats" => () -> polynomial_through([1, 2, 1], [0, 0, 5]),
        "message 2 has" => () -> encode!(code, UInt8[zeros(6) fill(9, 6)]),
        "entries [2, 1] and [1, 2] differ" => () -> waring([1 2; 3 4]),
        r"the term \[(2, 0|0, 1)\] has" => () -> waring(Dict((2, 0) => 1, (0, 1) => 1)),
        "ranges[2] is 3:2" => () -> interpolate_laurent(*, [0:1, 3:2]),
        "sides[2] is 0" => () -> within_grid(Oracle(+, 2), (3, 0)),
        "size 0 in dimension 2" => () -> border_basis(zeros(3, 0)),
        "b[2] is" => () -> gauss_rules([1, 0], [0, 0], [0, NaN]),
    )
        @test_throws words job()
    end
end

@testset "advice is in Julia's words" begin
    @test_throws "decompose(algebra; numeric=true)" decompose(border_basis([1, 1, 2, 3, 5]))
    @test_throws "field=ComplexF64" interpolate(identity, 3; field=Float64)
    @test_throws "field=Float64" border_basis(k -> k == 0 ? 1 : 0.5^k, 1)
    @test_throws "the keyword max_rank" interpolate(x -> (x + 1)^9, 9; max_rank=2)
    @test_throws "the function returned 0 values" border_basis(_ -> Int[], 1; batch=true, field=GF(7))
    @test_throws "use the keyword rank" border_basis([1.0, 2.0, 4.0], 1)
    for job in (
        () -> monomials(-1, 2), () -> GF(2, -1), () -> ccsds_code(-1), () -> oracle_from_degree([1], 1, -1)
    )
        @test_throws "-1 was given" job()
    end
end
