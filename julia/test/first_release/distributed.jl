using Distributed

# Two workers on this machine, over loopback. They never load Gorenstein.
ids = addprocs(2; exeflags="--threads=1")
@everywhere begin
    const probes = Ref(0)
    probe(a, b) = (probes[] += 1; sleep(0.01); 2 + 3 * big(2)^(a + b) - big(3)^a)
    cubic(x, y) = x^3 + 2y
    throwing(n) = n == 2 ? error("no sample") : 1
    dying(n) = n == 2 ? ccall(:_exit, Cvoid, (Cint,), 1) : 1
    count_probes() = probes[]
end

try
    a = border_basis(probe, 2; workers=ids)
    @test string(relations(a)[1]) == "x1^2 + x2 - 4*x1 + 2"
    @test count_probes() == 0 && all(remotecall_fetch(count_probes, id) > 0 for id in ids)
    @test string(interpolate(cubic, (3, 3); workers=WorkerPool(ids))) == "x1^3 + 2*x2"

    @test_throws "no sample" border_basis(throwing, 1; workers=ids)
    @test rank(border_basis(probe, 2; workers=ids, field=GF(101))) == 3
    @test_throws "ProcessExitedException" border_basis(dying, 1; workers=ids)
    @test_throws ArgumentError border_basis(probe, 2; workers=Int[])
finally
    rmprocs(intersect(ids, workers()))
end
