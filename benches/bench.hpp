// What the benchmarks share: handles, clocks, memory and the line that scripts/bench reads.
#ifndef BENCH_HPP
#define BENCH_HPP

#include <gorenstein.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

namespace bench {

// SplitMix64. The low bits of the standard generators obey short linear recurrences.
inline uint64_t generator() {
    static uint64_t state = 0;
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

inline void require(bool holds, const std::string &what) {
    if (!holds) {
        std::fprintf(stderr, "failed: %s (%s)\n", what.c_str(), gor_last_error());
        std::exit(1);
    }
}

inline void ok(gor_status status) { require(status == GOR_OK, gor_status_name(status)); }

struct Free {
    void operator()(gor_field *handle) const { gor_field_free(handle); }
    void operator()(gor_vec *handle) const { gor_vec_free(handle); }
    void operator()(gor_polys *handle) const { gor_polys_free(handle); }
    void operator()(gor_options *handle) const { gor_options_free(handle); }
    void operator()(gor_oracle *handle) const { gor_oracle_free(handle); }
    void operator()(gor_algebra *handle) const { gor_algebra_free(handle); }
    void operator()(gor_decomposition *handle) const { gor_decomposition_free(handle); }
    void operator()(gor_code *handle) const { gor_code_free(handle); }
};
template <class T> using Own = std::unique_ptr<T, Free>;

// Calls a function whose last parameter receives a handle.
template <class T, class Call, class... Arguments> Own<T> make(Call call, Arguments... arguments) {
    T *out = nullptr;
    ok(call(arguments..., &out));
    return Own<T>(out);
}

inline Own<gor_vec> vec(const gor_field *field, const std::vector<uint64_t> &values) {
    return make<gor_vec>(gor_vec_from_u64, field, values.data(), values.size());
}

inline std::vector<uint64_t> values(const gor_vec *vec) {
    std::vector<uint64_t> result(gor_vec_len(vec));
    ok(gor_vec_get_u64(vec, result.data(), result.size(), nullptr));
    return result;
}

inline std::vector<uint64_t> random_values(size_t count, uint64_t bound) {
    std::vector<uint64_t> result(count);
    for (uint64_t &value : result) value = generator() % bound;
    return result;
}

template <class Work> double once(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The best wall time of `work`, after `prepare` each time: of at least three runs unless they take
// over two seconds, and of as many more as fit into 0.2 s.
template <class Prepare, class Work> double best(Prepare prepare, Work work) {
    double least = 1e9, spent = 0;
    for (int round = 0; spent < (round < 3 ? 2 : 0.2); round++) {
        prepare();
        const double time = once(work);
        least = std::min(least, time);
        spent += time;
    }
    return least;
}

template <class Work> double best(Work work) {
    return best([] {}, work);
}

// The peak resident memory of the whole process while `work` runs.
template <class Work> std::string peak_memory(Work work) {
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
    work();
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    size_t kilobytes = 0;
    status >> kilobytes;
    return "peak " + std::to_string(kilobytes * 1024 / 1000000) + " MB";
}

// The slope of log time against log size, by least squares.
inline std::string fitted_exponent(const std::vector<std::pair<double, double>> &times) {
    double n = 0, x = 0, y = 0, xx = 0, xy = 0;
    for (const auto &[size, time] : times) {
        n += 1, x += std::log(size), y += std::log(time);
        xx += std::log(size) * std::log(size), xy += std::log(size) * std::log(time);
    }
    char text[64];
    std::snprintf(text, sizeof text, "fitted exponent %.2f", (n * xy - x * y) / (n * xx - x * x));
    return text;
}

struct Peer {
    std::string name;
    double seconds = 0;
    // The least that the peer's time over ours should be; 0 for none.
    double target = 0;
};

inline void report(const std::string &section, const std::string &job, double ours,
                   const Peer &peer = {}, const std::string &note = "") {
    const auto number = [](double value) {
        char text[32] = "";
        if (value > 0) std::snprintf(text, sizeof text, "%.4g", value);
        return std::string(text);
    };
    std::printf("%s\t%s\t%s\t%s\t%s\t%s\t%s\n", section.c_str(), job.c_str(), number(ours).c_str(),
                peer.name.c_str(), number(peer.seconds).c_str(), number(peer.target).c_str(), note.c_str());
    std::fflush(stdout);
}

// Whether the command line names this part, or names none.
inline bool wanted(int argc, char **argv, const std::string &part) {
    return argc == 1 || std::find(argv + 1, argv + argc, part) != argv + argc;
}

}  // namespace bench

#endif
