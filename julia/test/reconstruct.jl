import Distributed
using LinearAlgebra: SingularException, det

quotient(x, y) = (x + y) / (x - 2y)
shown(f::NamedTuple) = "($(f.numerator))/($(f.denominator))"
shown(fs::Array) = shown.(fs)
found(@nospecialize(f), nvars; keywords...) = shown(reconstruct(f, nvars; order=:lex, keywords...))
const QUOTIENT = "(x1 + x2)/(x1 - 2*x2)"

@testset "residues compute as fractions do" begin
    numbers = Any[3, big(10)^30, -2 // 9]
    for p in Any[101, typemax(UInt64) - 58], a in numbers, b in numbers, operation in Any[+, -, *, //]
        exact = operation(big(a), big(b))
        word = mod(numerator(exact) * invmod(denominator(exact), big(p)), p)
        pairs = Any[Any[Residue(a, p), b], Any[a, Residue(b, p)], Any[Residue(a), Residue(b, p)]]
        @test all(Integer(operation(pair...)) == word for pair in pairs)
    end
    x = Residue(3, 7)
    @test x^-2 == 1 // 9 && x^big(6) == 1 && -x == 4 && x != Residue(3, 11) && x.prime == 7
    @test det([x 1; 2 1//2]) == -1 // 2 && repr(x) == "Residue(3, 7)"
    @test_throws DivideError x / 7
    @test_throws "modulo 11 is used modulo 7" x + Residue(1, 11)
    @test_throws "0.5 is not exact" 1 / 2 * x
end

@testset "planted functions come back" begin
    @test found(quotient, 2) == QUOTIENT
    large = big(3)^90 // big(7)^40
    @test coefficients(reconstruct(x -> large / x, 1).numerator) == [large]
    @test found(x -> (1 / x, 0, -1), 1; field=GF(101)) == ["(1)/(x1)", "(0)/(1)", "(100)/(1)"]
    @test found(x -> inv([0 1; x 2]), 1) == ["(-2)/(x1)" "(1)/(x1)"; "(1)/(1)" "(0)/(1)"]
end

@testset "counting the outputs costs no probe" begin
    asked = Any[Residue[], Residue[]]
    for outputs in 1:2
        reconstruct((x, y) -> (push!(asked[outputs], x, y); fill(quotient(x, y), outputs)), 2)
    end
    @test asked[1] == asked[2]
end

@testset "a failing point is dropped" begin
    fail, failures = Ref{Any}(), Ref(0)
    box(x, y) = Integer(x) % 4 == 0 ? (failures[] += 1; fail[](x)) : quotient(x, y)
    for fail[] in Any[x -> nothing, x -> throw(SingularException(1)), x -> invmod(big(0), x.prime), x -> x / 0]
        failures[] = 0
        @test found(box, 2) == QUOTIENT && failures[] > 0
    end
    on_threads(points) = Any[fetch(Threads.@spawn box(points[1, j], points[2, j])) for j in axes(points, 2)]
    @test found(on_threads, 2; batch=true) == QUOTIENT
    @test found(points -> points, 2; batch=true) == ["(x1)/(1)", "(x2)/(1)"]
end

"Notes what it is sent, and has this process run that as a worker would."
struct NotingPool <: Distributed.AbstractWorkerPool
    sent::Vector{Any}
end
Distributed.workers(::NotingPool) = [1]
Distributed.nworkers(::NotingPool) = 1
function Distributed.remotecall_fetch(f, pool::NotingPool, arguments...)
    push!(pool.sent, f, arguments...)
    return Distributed.remotecall_fetch(f, 1, arguments...)
end

@testset "a pole on a worker, which gets nothing of this package" begin
    box(p, x) = x % 4 == 0 ? invmod(zero(x), p) : invmod(x, p)
    pool = NotingPool([])
    @test found(box, 1; modular=true, workers=pool) == "(1)/(x1)"
    @test Set(typeof.(pool.sent)) == Set([typeof(box), BigInt])
end

@testset "a failure names its cause" begin
    @test_throws DomainError(-1) reconstruct(_ -> throw(DomainError(-1)), 1)
    @test_throws "it threw DivideError" reconstruct(x -> x / 0, 1)
    @test_throws "not exact" reconstruct(_ -> 0.5, 1)
    @test_throws "no values" reconstruct(_ -> (), 1)
    @test_throws "values, and then" reconstruct(x -> fill(x, 2 + Integer(x) % 2), 1)
    @test_throws "0 answers for" reconstruct(_ -> [], 1; batch=true)
    @test failure(() -> reconstruct(x -> Integer(x) % 1000, 1; degree=20)) == :limit
    @test failure(() -> reconstruct(identity, 1; field=Float64)) == :type_mismatch
end

@testset "Ctrl-C stops a search, and the session goes on" begin
    # The search for a function that is not rational takes far longer than this test.
    child = open(`$(julia_running("""
        using Gorenstein
        Base.exit_on_sigint(false)
        probes = 0
        box(x) = ((global probes += 1) == 100 && (println("running"); flush(stdout)); hash(x))
        try
            reconstruct(box, 1; degree=10^6)
        catch error
            println(typeof(error), " ", reconstruct(inv, 1).denominator)
        end""")) --threads=1`)
    @test readline(child) == "running"
    sleep(0.1)
    kill(child, Base.SIGINT)
    @test readline(child) == "InterruptException x1"
    @test success(child)
end
