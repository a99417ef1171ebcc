# Small runs of the common jobs while the package is precompiled, so that a user's first call is quick.

"Shows each result, and compiles that for a terminal and a pipe, which are not at hand."
function look_at(@nospecialize(results::Any...))::Nothing
    for x in results
        show(IOContext(IOBuffer(), :limit => true), MIME"text/plain"(), x)
        string(x)
        for stream in (Base.TTY, Base.PipeEndpoint)
            precompile(show, (stream, MIME"text/plain", typeof(x)))
            precompile(print, (stream, typeof(x), String))
            precompile(show, (IOContext{stream}, Type))
        end
    end
    return nothing
end

function run_exact_jobs()::Nothing
    square = [2 + 3 * 2^(i + j) - 3^i for i in 0:4, j in 0:4]
    for table in Any[[2, 3, 5, 9, 17], big.([2, 3, 5, 9, 17]), square]
        a = border_basis(table)
        look_at(a, decompose(a), relations(a), relations(a)[1])
        verdict(a), isunique(a), groebner_basis(a), multiplication_matrices(a), moments(a, basis(a))
    end
    fibonacci = border_basis([1, 1, 2, 3, 5, 8])
    decompose(fibonacci; numeric=true), moments(fibonacci, [99]), moments(fibonacci, 99)
    look_at(border_basis([1, 1, 2, 3, 5, 8]; field=GF(101)))
    border_basis(n -> n^2, 1), border_basis(Dict((0, 0) => 1, (1, 0) => 2, (0, 1) => 3))
    vanishing_ideal([(0, 0), (1, 1), (2, 4)])
    interpolate((x, y) -> 3x^4 * y - 7, (5, 5))
    code = reed_solomon_code(GF(2, 8; modulus=0x11d), 14, 10; generator=2, first_root=0)
    decode(code, encode(code, collect(1:10)))
    return nothing
end

function run_fits()::Nothing
    wave = [0.9^k * cis(k / 2) + 1e-6 * sin(k^3) for k in 0:39]
    for signal in Any[real(wave), wave]
        border_basis(signal), border_basis(signal; tolerance=1e-3)
        a = border_basis(signal; rank=2)
        d = decompose(a)
        look_at(a, d, modes(d, 0.1), mode_errors(d, 0.1))
    end
    waring(Dict((2, 0) => 1.0, (0, 2) => 1.0))
    gauss_rules([2.0, 0.0, 1.0, 0.0])
    return nothing
end

function run_jobs()::Nothing
    path = try
        find_library()
    catch
        nothing  # `__init__` gives the reason.
    end
    # Code that was cached without these runs would stay slow once the library is there.
    path === nothing && __precompile__(false)
    global libgorenstein = path
    run_exact_jobs()
    run_fits()
    ProgressBar(IOBuffer())(0, 1)
    GC.gc()
    # The cache must hold nothing of this process or this place.
    global libgorenstein = ""
    HELD[] = SURVIVED[] = 0
    return nothing
end

ccall(:jl_generating_output, Cint, ()) == 1 && run_jobs()
