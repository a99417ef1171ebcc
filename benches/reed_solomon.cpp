// libs: -lfec
// Reed-Solomon decoding beside libfec, and the other codes on their own. Times are for one word.
#include <gorenstein.h>
extern "C" {
#include <fec.h>
}

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <numeric>
#include <string>
#include <vector>

#include "bench.hpp"

namespace {

using bench::generator;
using bench::ok;
using bench::require;

double seconds(const std::function<void()> &work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// The best time of `work`, which has to turn a copy of `before` into `after`.
template <class S, class Work>
double best(const std::vector<S> &before, const std::vector<S> &after, Work work) {
    double least = 1e9;
    for (int round = 0; round < 3; round++) {
        std::vector<S> words = before;
        least = std::min(least, seconds([&] { work(words.data()); }));
        require(words == after, "the words are right");
    }
    return least;
}

template <class S> std::vector<S> random_words(size_t symbols, uint64_t size) {
    std::vector<S> words(symbols);
    for (S &symbol : words) symbol = static_cast<S>(generator() % size);
    return words;
}

template <class S> std::vector<S> damaged(std::vector<S> words, size_t n, size_t errors, uint64_t size) {
    std::vector<size_t> places(n);
    std::iota(places.begin(), places.end(), 0);
    for (size_t start = 0; start < words.size(); start += n) {
        for (size_t i = 0; i < errors; i++) {
            std::swap(places[i], places[i + generator() % (n - i)]);
            S &symbol = words[start + places[i]];
            symbol = static_cast<S>((symbol + 1 + generator() % (size - 1)) % size);
        }
    }
    return words;
}

void report(const std::string &job, double ours, const char *peer, double theirs, const char *target) {
    std::printf("codes\t%s\t%.4g\t%s\t", job.c_str(), ours, peer);
    if (*peer) std::printf("%.4g", theirs);
    std::printf("\t%s\tfor one word\n", target);
}

// gor_code_decode on one word, with the conversions that it needs.
template <class S> void decode_one(const gor_field *field, const gor_code *code, S *word) {
    std::vector<uint64_t> wide(word, word + gor_code_length(code));
    gor_vec *received, *codeword;
    ok(gor_vec_from_u64(field, wide.data(), wide.size(), &received));
    ok(gor_code_decode(code, received, nullptr, 0, nullptr, &codeword));
    ok(gor_vec_get_u64(codeword, wide.data(), wide.size(), nullptr));
    std::copy(wide.begin(), wide.end(), word);
    gor_vec_free(received);
    gor_vec_free(codeword);
}

// RS(255,223) with the roots of CCSDS, for which libfec has routines of their own.
void bytes(bool dual) {
    const size_t n = 255, count = 4000;
    gor_field *field;
    gor_code *code;
    ok(gor_field_extension(2, 8, 0x187, &field));
    ok(dual ? gor_code_ccsds(n, 223, &code) : gor_code_reed_solomon(field, n, 223, 0xad, 112, &code));
    const std::string name = dual ? "CCSDS(255,223)" : "RS(255,223)";
    const auto each = [&](auto work) {
        return [=](uint8_t *words) {
            for (size_t i = 0; i < count; i++) work(words + i * n);
        };
    };
    const auto encode = each([=](uint8_t *w) { (dual ? encode_rs_ccsds : encode_rs_8)(w, w + 223, 0); });
    const auto decode = each([=](uint8_t *w) { (dual ? decode_rs_ccsds : decode_rs_8)(w, nullptr, 0, 0); });
    const std::vector<uint8_t> messages = random_words<uint8_t>(count * n, 256);
    std::vector<uint8_t> sent = messages;
    encode(sent.data());
    double ours = best(messages, sent, [&](uint8_t *w) { ok(gor_code_encode_u8(code, w, count, nullptr)); });
    report(name + ", encoding a batch", ours / count, "libfec", best(messages, sent, encode) / count, "");
    std::vector<gor_status> statuses(count);
    for (const size_t errors : {0, 8, 16}) {
        if (dual && errors != 16) continue;
        const std::vector<uint8_t> received = damaged(sent, n, errors, 256);
        const std::string job = name + ", " + std::to_string(errors) + " errors";
        const double theirs = best(received, sent, decode) / count;
        ours = best(received, sent, [&](uint8_t *words) {
            ok(gor_code_decode_u8(code, words, count, nullptr, nullptr, statuses.data(), nullptr));
        });
        require(std::count(statuses.begin(), statuses.end(), GOR_OK) == count, "every status is GOR_OK");
        report(job + ", in a batch", ours / count, "libfec", theirs, dual ? "" : errors == 8 ? "1" : "4");
        if (dual) continue;
        ours = best(received, sent, each([&](uint8_t *word) { decode_one(field, code, word); }));
        report(job + ", one call a word", ours / count, "libfec", theirs, "1");
    }
    gor_code_free(code);
    gor_field_free(field);
}

// Frames of CCSDS at depth 5. libfec takes one word at a time, so its caller has to gather each.
void frames() {
    const size_t n = 255, depth = 5, count = 800, words = depth * count;
    gor_code *code;
    ok(gor_code_ccsds(n, 223, &code));
    const auto at = [](size_t i) { return i / n / depth * depth * n + i % n * depth + i / n % depth; };
    const auto interleaved = [&](const std::vector<uint8_t> &plain) {
        std::vector<uint8_t> mixed(plain.size());
        for (size_t i = 0; i < plain.size(); i++) mixed[at(i)] = plain[i];
        return mixed;
    };
    std::vector<uint8_t> plain = random_words<uint8_t>(words * n, 256);
    for (size_t i = 0; i < words; i++) encode_rs_ccsds(&plain[i * n], &plain[i * n + 223], 0);
    const std::vector<uint8_t> sent = interleaved(plain), received = interleaved(damaged(plain, n, 16, 256));
    std::vector<gor_status> statuses(words);
    const double ours = best(received, sent, [&](uint8_t *all) {
        ok(gor_code_decode_interleaved(code, all, count, depth, nullptr, nullptr, statuses.data(), nullptr));
    });
    const double theirs = best(received, sent, [&](uint8_t *all) {
        for (size_t i = 0; i < words; i++) {
            uint8_t word[n], *first = all + at(i * n);
            for (size_t j = 0; j < n; j++) word[j] = first[j * depth];
            decode_rs_ccsds(word, nullptr, 0, 0);
            for (size_t j = 0; j < n; j++) first[j * depth] = word[j];
        }
    });
    report("CCSDS(255,223), 16 errors, in frames of depth 5", ours / words, "libfec", theirs / words, "");
    gor_code_free(code);
}

// Ten times the length and the errors, on symbols of 12 bits.
void long_words() {
    const size_t n = 2550, k = 2230, count = 40;
    gor_field *field;
    gor_code *code;
    ok(gor_field_extension(2, 12, 4201, &field));
    ok(gor_code_reed_solomon(field, n, k, 2, 1, &code));
    std::vector<uint16_t> sent = random_words<uint16_t>(count * n, 4096);
    ok(gor_code_encode_u16(code, sent.data(), count, nullptr));
    const std::vector<uint16_t> received = damaged(sent, n, 160, 4096);
    std::vector<gor_status> statuses(count);
    const double ours = best(received, sent, [&](uint16_t *words) {
        ok(gor_code_decode_u16(code, words, count, nullptr, nullptr, statuses.data(), nullptr));
    });
    void *peer = init_rs_int(12, 4201, 1, 1, n - k, 4095 - n);
    using Wide = std::vector<unsigned>;
    const double theirs = best(Wide(received.begin(), received.end()), Wide(sent.begin(), sent.end()), [&](unsigned *words) {
        for (size_t i = 0; i < count; i++) decode_rs_int(peer, words + i * n, nullptr, 0);
    });
    report("RS(2550,2230) over GF(4096), 160 errors, in a batch", ours / count, "libfec", theirs / count, "");
    free_rs_int(peer);
    gor_code_free(code);
    gor_field_free(field);
}

// A code without a peer, with as many errors as its radius. It is freed with its field.
void alone(const std::string &name, gor_field *field, uint64_t size, gor_code *code, size_t count) {
    const size_t n = gor_code_length(code), errors = gor_code_radius(code);
    std::vector<uint64_t> sent(count * n);
    for (size_t i = 0; i < count; i++) {
        const std::vector<uint64_t> symbols = random_words<uint64_t>(gor_code_dimension(code), size);
        gor_vec *message, *codeword;
        ok(gor_vec_from_u64(field, symbols.data(), symbols.size(), &message));
        ok(gor_code_encode(code, message, &codeword));
        ok(gor_vec_get_u64(codeword, &sent[i * n], n, nullptr));
        gor_vec_free(message);
        gor_vec_free(codeword);
    }
    gor_vec *message, *codeword;
    ok(gor_vec_from_u64(field, random_words<uint64_t>(gor_code_dimension(code), size).data(), gor_code_dimension(code), &message));
    const double encoding = best(sent, sent, [&](uint64_t *) {
        for (size_t i = 0; i < count; i++) ok(gor_code_encode(code, message, &codeword)), gor_vec_free(codeword);
    });
    gor_vec_free(message);
    report(name + ", encoding", encoding / static_cast<double>(count), "", 0, "");
    const double ours = best(damaged(sent, n, errors, size), sent, [&](uint64_t *words) {
        for (size_t i = 0; i < count; i++) decode_one(field, code, words + i * n);
    });
    report(name + ", " + std::to_string(errors) + " errors", ours / static_cast<double>(count), "", 0, "");
    gor_code_free(code);
    gor_field_free(field);
}

}  // namespace

int main() {
    bytes(false);
    bytes(true);
    frames();
    long_words();
    gor_field *field;
    gor_code *code;
    ok(gor_field_prime(998244353, &field));
    ok(gor_code_reed_solomon(field, 100000, 80000, 3, 0, &code));
    alone("RS(100000,80000) mod 998244353", field, 998244353, code, 1);
    ok(gor_field_prime(65537, &field));
    ok(gor_code_reed_solomon(field, 60000, 50000, 3, 0, &code));
    alone("RS(60000,50000) mod 65537", field, 65537, code, 1);
    ok(gor_field_extension(2, 16, 0, &field));
    ok(gor_code_reed_solomon(field, 60000, 50000, 2, 0, &code));
    alone("RS(60000,50000) over GF(65536)", field, 65536, code, 1);
    ok(gor_field_extension(2, 4, 0, &field));
    ok(gor_code_hermitian(field, 44, nullptr, &code));
    alone("Hermitian [64,44]", field, 16, code, 200);
    ok(gor_field_extension(2, 6, 0, &field));
    ok(gor_code_hermitian(field, 344, nullptr, &code));
    alone("Hermitian [512,344]", field, 64, code, 10);
    return 0;
}
