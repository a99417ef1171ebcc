// BCH codes on packed bytes, and interleaved frames.
#include "check.hpp"

using Bytes = std::vector<std::uint8_t>;

static void pager() {
    // POCSAG's idle word. Its last bit is no part of the code.
    const gor::Code code = gor::Code::bch(Field::extension(2, 5, 0x25), 31, 2);
    Bytes words = {0x7a, 0x89, 0xc0, 0};
    code.encode_packed(words);
    EQUAL(words, Bytes{0x7a, 0x89, 0xc1, 0x96});
    words = {0xfa, 0x89, 0xc1, 0x95};
    EQUAL(code.decode_packed(words).at(0).corrected, 2u);
    EQUAL(words, Bytes{0x7a, 0x89, 0xc1, 0x97});
    words.pop_back();
    THROWS(GOR_INVALID_ARGUMENT, "3 symbols", code.decode_packed(words));
}

static void apart() {
    // The parity bytes of the Linux kernel's codec, with its bits swapped.
    const gor::Code code = gor::Code::bch(Field::extension(2, 6, 0x43), 51, 5);
    const Bytes sent = {3, 11, 21}, expected = {0xee, 0xd0, 0xd4, 0x07};
    Bytes data = {3, 11 ^ 0x0f, 21}, parity = code.encode_split(sent, gor::BitOrder::lsb_first);
    EQUAL(parity, expected);
    parity[3] ^= 1;
    const gor::Outcome outcome = code.decode_split(data, parity, gor::BitOrder::lsb_first).at(0);
    CHECK(outcome.status == GOR_OK && outcome.corrected == 5 && data == sent && parity == expected);
    parity.pop_back();
    THROWS(GOR_INVALID_ARGUMENT, "parity bytes", code.decode_split(data, parity));
}

static void frames() {
    const gor::Code code = gor::Code::ccsds(40, 8);
    Bytes sent(80), second(40), erased(80);
    sent[1] = second[0] = 7;
    code.encode_interleaved(sent, 2);
    code.encode_batch(second);
    for (std::size_t j = 0; j < 40; j++) CHECK(sent[2 * j] == 0 && sent[2 * j + 1] == second[j]);
    Bytes received = sent;
    for (std::size_t j = 0; j < 31; j++) received[j] ^= 1;
    erased[79] = 1;
    const auto outcomes = code.decode_interleaved(received, 2, erased);
    CHECK(received == sent && outcomes.at(0).corrected == 16 && outcomes.at(1).corrected == 16);
    THROWS(GOR_INVALID_ARGUMENT, "frames of depth 3", code.decode_interleaved(received, 3));
    THROWS(GOR_INVALID_ARGUMENT, "depth is 0", code.decode_interleaved(received, 0));
}

int main() {
    pager();
    apart();
    frames();
    return 0;
}
