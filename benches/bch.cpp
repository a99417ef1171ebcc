// Binary BCH codes beside the Linux kernel's codec, as the Python package bchlib compiles it. Its C
// functions are called directly, so no time of Python's is in either side. Times are for one word.
#include <set>

#include "bench.hpp"

extern "C" {
struct bch_control;
bch_control *bch_init(int m, int t, unsigned modulus, bool swap_bits);
void bch_free(bch_control *);
void bch_encode(bch_control *, const uint8_t *data, unsigned bytes, uint8_t *parity);
int bch_decode(bch_control *, const uint8_t *data, unsigned bytes, const uint8_t *parity, const uint8_t *computed,
               const unsigned *syndromes, unsigned *positions);
}

namespace {

using namespace bench;
using Bytes = std::vector<uint8_t>;

// So many different words that the branch predictor does not learn them.
constexpr size_t COUNT = 500;

// Data of so many bytes, with m t bits of parity. The peer has no m above 15.
void measure(const std::string &name, unsigned m, unsigned modulus, size_t t, size_t bytes,
             const std::vector<size_t> &error_counts, double target = 0, int32_t order = GOR_BITS_MSB_FIRST) {
    const size_t checks = m * t / 8;
    const auto field = make<gor_field>(gor_field_extension, 2, m, modulus);
    const auto own = make<gor_code>(gor_code_bch, field.get(), 8 * (bytes + checks), t, nullptr);
    const gor_code *code = own.get();
    require(gor_code_dimension(code) == 8 * bytes, "the data fill the message");
    bch_control *peer = m > 15 ? nullptr : bch_init(m, t, modulus, order == GOR_BITS_LSB_FIRST);
    const auto compare = [&](const std::string &job, double ours, double theirs, double least) {
        report("codes", name + ", " + job, ours / COUNT, peer ? Peer{"bchlib", theirs / COUNT, least} : Peer{},
               "for one word");
    };

    gor_status failed = GOR_OK;
    Bytes sent(COUNT * bytes), parity(COUNT * checks), theirs(parity.size());
    for (uint8_t &byte : sent) byte = static_cast<uint8_t>(generator());
    const double encoding = best([&] {
        for (size_t i = 0; i < COUNT; i++)
            failed |= gor_code_encode_split(code, &sent[i * bytes], &parity[i * checks], 1, order, nullptr);
    });
    const double their_encoding = !peer ? 0 : best([&] { std::fill(theirs.begin(), theirs.end(), 0); }, [&] {
        for (size_t i = 0; i < COUNT; i++) bch_encode(peer, &sent[i * bytes], bytes, &theirs[i * checks]);
    });
    require(!peer || theirs == parity, "the parity bytes are the peer's");
    compare("encoding, one call a word", encoding, their_encoding, 0);

    std::vector<gor_status> statuses(COUNT);
    for (const size_t errors : error_counts) {
        Bytes received = sent, data;
        for (size_t i = 0; i < COUNT; i++) {
            std::set<size_t> bits;
            while (bits.size() < errors) bits.insert(generator() % (8 * bytes));
            for (const size_t bit : bits) received[i * bytes + bit / 8] ^= 1 << bit % 8;
        }
        const auto time = [&](auto work) {
            const double least = best([&] { data = received; }, work);
            require(data == sent && std::count(statuses.begin(), statuses.end(), GOR_OK) == COUNT, "all is corrected");
            return least;
        };
        const auto in_calls_of = [&](size_t words) {
            return time([&] {
                for (size_t i = 0; i < COUNT; i += words)
                    failed |= gor_code_decode_split(code, &data[i * bytes], &parity[i * checks], words, order, nullptr,
                                                    &statuses[i], nullptr);
            });
        };
        std::vector<unsigned> positions(t);
        const double their_time = !peer ? 0 : time([&] {
            for (size_t i = 0; i < COUNT; i++) {
                uint8_t *word = &data[i * bytes];
                const int found = bch_decode(peer, word, bytes, &parity[i * checks], nullptr, nullptr, positions.data());
                for (int j = 0; j < found; j++) word[positions[j] / 8] ^= 1 << positions[j] % 8;
            }
        });
        const std::string job = std::to_string(errors) + (errors == 1 ? " error" : " errors");
        const double least = errors == 0 || errors == t ? target : 0;
        compare(job + ", one call a word", in_calls_of(1), their_time, least);
        if (least > 0) compare(job + ", in a batch", in_calls_of(COUNT), their_time, least);
    }
    ok(failed);
    if (peer) bch_free(peer);
}

}  // namespace

int main() {
    measure("BCH, m = 13, t = 8, 512 bytes", 13, 0x201b, 8, 512, {0, 1, 2, 4, 8}, 2);
    measure("BCH, the same with the low bit first", 13, 0x201b, 8, 512, {8}, 0, GOR_BITS_LSB_FIRST);
    measure("BCH, m = 8, t = 4, 16 bytes", 8, 0x11d, 4, 16, {0, 4});
    measure("BCH, m = 14, t = 40, 1024 bytes", 14, 0x402b, 40, 1024, {0, 40});
    measure("BCH, m = 15, t = 8, 2048 bytes", 15, 0x8003, 8, 2048, {2, 8});
    measure("BCH(32400,32208) of DVB-S2", 16, 0x1002d, 12, 4026, {0, 12});
    return 0;
}
