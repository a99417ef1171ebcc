@testset "verdicts have a strength" begin
    fibonacci = [1, 1, 2, 3, 5]
    open = border_basis(oracle_from_degree([4, 5, 7, 5, 11, 13], 2, 2))
    algebras = [open; [border_basis(fibonacci[1:n]) for n in 3:5]]
    @test verdict.(algebras) == [:incomplete, :consistent, :unique, :flat]
    for list in (algebras, verdict.(algebras))
        @test [isconsistent.(list) isunique.(list) isflat.(list)] == [0 0 0; 1 0 0; 1 1 0; 1 1 1]
    end
    @test_throws ArgumentError isflat(:proven)
end

@testset "broadcasting" begin
    a = border_basis([2^i * 3^j for i in 0:3, j in 0:3])
    @test multiplication_matrix.(a, 1:2) == [[2;;], [3;;]]
    @test moments.(a, [(5, 0), (1, 2)]) == [32, 18]
    @test moments.(Oracle([1, 2, 4]), 0:2) == [1, 2, 4]
    @test encode.(evaluation_code(GF(7), 1:3, 1), [[1], [2]]) == [[1, 1, 1], [2, 2, 2]]
    @test dimension.(evaluation_code.(GF(7), [1:3, 1:4], 2)) == [2, 2]
    @test (relations(a) .== relations(a)[1]) == [true, false]
end

@testset "a decomposition is a list of rows" begin
    d = decompose(border_basis([5 * 2^n + (7 + n) * 3^n for n in 0:7]))
    rows = [(point=2, weight=5, multiplicity=1), (point=3, weight=7, multiplicity=2)]
    @test collect(d) == [d[begin], d[end]] == d[1:2] == rows
    @test [point * weight for (point, weight) in d] == [10, 21]
    @test getproperty.(d, :weight) == [5, 7] && findfirst(row -> row.point == 3, d) == 2
    @test filter(row -> row.multiplicity > 1, d) == rows[2:2]
    @test_throws BoundsError d[3]
    points, weights = d
    @test (points, weights) == ([2 3], [5, 7])
    _, others... = d
    @test others == ([5, 7], [1, 2])

    plane = decompose(border_basis(oracle_from_points([(1, 2), (3, 4)], [5, 6])))
    @test [row.point for row in plane] == [[1, 2], [3, 4]]
    # Tables.jl takes an iterator for a table if it has a known element type of named tuples.
    for table in (d, plane, decompose(border_basis(0.5 .^ (0:5))), decompose(border_basis([0, 0])))
        @test Base.IteratorEltype(table) == Base.HasEltype() && isconcretetype(eltype(table))
        @test fieldnames(eltype(table)) == (:point, :weight, :multiplicity)
        @test all(row -> row isa eltype(table), table)
    end
end
