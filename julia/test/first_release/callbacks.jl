struct Custom <: Exception
    payload::Int
end

@testset "each moment is asked once" begin
    asked = Int[]
    a = border_basis(n -> (push!(asked, n); GC.gc(false); n^2), 1)
    @test rank(a) == 3 && allunique(asked)
    @test rank(border_basis(alpha -> alpha[1, :] .* alpha[2, :], 2; batch=true, field=GF(101))) == 4
    @test failure(() -> border_basis(_ -> Int[], 1; batch=true, field=GF(101))) == :invalid_argument
end

@testset "a copy of an oracle outlives the original" begin
    copies = [deepcopy(Oracle(n -> k^n, 1; field=GF(101))) for k in 1:20]
    foreach(_ -> GC.gc(), 1:2)
    @test [only(moments(copy, [1])) for copy in copies] == 1:20
end

@testset "exceptions reach the caller intact" begin
    failing = Oracle(n -> n == 2 ? throw(Custom(7)) : 1, 1)
    @test_throws Custom(7) border_basis(failing)
    @test_throws Custom(7) border_basis(n -> only(moments(failing, [n])), 1)
    @test_throws Custom(8) interpolate(_ -> throw(Custom(8)), 3)
    @test_throws Custom(9) border_basis([1, 2, 4]; progress=(_, _) -> throw(Custom(9)))
    @test failure(() -> border_basis([1, 2, 4]; progress=(_, _) -> false)) == :cancelled
end

@testset "callbacks that yield, on several threads" begin
    tasks = map(1:16) do i
        Threads.@spawn try
            rank(border_basis(n -> (yield(); isodd(i) && n > 1 ? throw(Custom(i)) : n), 1))
        catch error
            error
        end
    end
    @test fetch.(tasks) == [isodd(i) ? Custom(i) : 2 for i in 1:16]
end

@testset "the progress bar" begin
    screen = IOBuffer()
    border_basis(n -> (n == 0 && sleep(0.7); n), 1; field=GF(101), progress=screen)
    @test occursin(r"Gorenstein: .*\r\e\[K$", String(take!(screen)))
    Gorenstein.ProgressBar(screen, 0.0, false)(1, 3)
    @test endswith(String(take!(screen)), "[$("█"^10)$(" "^20)] 1/3")
end

@testset "Ctrl-C stops a run, and the session goes on" begin
    # The child signals that it is inside the library, in a run that takes far longer than this test.
    code = """
        using Gorenstein
        Base.exit_on_sigint(false)
        points = rand(0:32002, 6, 12_000)
        reports = 0
        report(_, _) = (global reports += 1) == 5 && (println("running"); flush(stdout))
        try
            vanishing_ideal(points; field=GF(32003), progress=(d, t) -> (report(d, t); true))
        catch error
            println(typeof(error), " ", rank(border_basis([1, 2, 4])))
        end"""
    child = open(`$(Base.julia_cmd()) --threads=1 --project=$(Base.active_project()) -e $code`)
    @test readline(child) == "running"
    sleep(0.1)
    kill(child, Base.SIGINT)
    @test readline(child) == "InterruptException 1"
    @test success(child)
end
