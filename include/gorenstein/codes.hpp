// A part of gorenstein.hpp: error-correcting codes.
#ifndef GORENSTEIN_CODES_HPP
#define GORENSTEIN_CODES_HPP

#include "values.hpp"

namespace gor {

/// A decoded word.
struct Decoded {
    Vector codeword;
    /// The errors and the erasures, ascending.
    std::vector<std::size_t> positions;
};

/// What became of one word of a batch.
struct Outcome {
    /// GOR_OK, GOR_UNDECODABLE, or GOR_INVALID_ARGUMENT for a symbol outside the field.
    gor_status status;
    /// Its errors plus its erasures.
    std::size_t corrected;
};

/// Which bit of each byte comes first.
enum class BitOrder : std::int32_t {
    msb_first = GOR_BITS_MSB_FIRST,
    lsb_first = GOR_BITS_LSB_FIRST,
};

/// A linear code over a finite field, with its decoder.
class Code : public detail::Handle<gor_code, gor_code_free> {
  public:
    using Handle::Handle;

    /// The words, word[0] the top coefficient, that vanish at generator^(first_root + j) for
    /// j < length - dimension. A codeword starts with its message.
    static Code reed_solomon(const Field &field, std::size_t length, std::size_t dimension,
                             std::uint64_t generator, std::uint64_t first_root,
                             const Options &options = {}) {
        return detail::make<Code>(gor_code_reed_solomon_with, field.get(), length, dimension,
                                  generator, first_root, detail::Chosen(options).get());
    }
    /// The Reed-Solomon code of CCSDS, on symbols in its dual basis.
    static Code ccsds(std::size_t length = 255, std::size_t dimension = 223) {
        return detail::make<Code>(gor_code_ccsds, length, dimension);
    }
    /// The binary BCH code whose words vanish at a, a^2, ..., a^(2 errors), with a the element 2 of
    /// `field`, a GF(2^m). Its vectors are over GF(2).
    static Code bch(const Field &field, std::size_t length, std::size_t errors,
                    const Options &options = {}) {
        return detail::make<Code>(gor_code_bch, field.get(), length, errors,
                                  detail::Chosen(options).get());
    }
    /// The values at distinct points of the polynomials of degree below `dimension`.
    static Code evaluation(const Vector &points, std::size_t dimension,
                           const Options &options = {}) {
        return detail::make<Code>(gor_code_evaluation, points.get(), dimension,
                                  detail::Chosen(options).get());
    }
    /// The words w with sum_j w_j xi_j^alpha = 0 for each alpha in `checks`.
    static Code from_points(std::size_t nvars, const Vector &points, const Exponents &checks,
                            const Options &options = {}) {
        return detail::make<Code>(gor_code_from_points, nvars, points.get(),
                                  detail::flat(checks, nvars).data(), checks.size(),
                                  detail::Chosen(options).get());
    }
    /// The one-point code of length q^3 on the Hermitian curve over GF(q^2).
    static Code hermitian(const Field &field, std::size_t dimension, const Options &options = {}) {
        return detail::make<Code>(gor_code_hermitian, field.get(), dimension,
                                  detail::Chosen(options).get());
    }

    /// The field of the symbols.
    Field field() const { return detail::make<Field>(gor_code_field, get()); }
    /// The symbols of a codeword.
    std::size_t length() const { return gor_code_length(get()); }
    /// The symbols of a message.
    std::size_t dimension() const { return gor_code_dimension(get()); }
    /// A proven lower bound on the minimum distance.
    std::size_t distance() const { return gor_code_distance(get()); }
    /// A proven lower bound on the errors that it corrects.
    std::size_t radius() const { return gor_code_radius(get()); }

    /// The codeword of a message.
    Vector encode(const Vector &message, const Options &options = {}) const {
        return detail::make<Vector>(gor_code_encode_with, get(), message.get(),
                                    detail::Chosen(options).get());
    }
    /// The message of a codeword.
    Vector message(const Vector &codeword, const Options &options = {}) const {
        return detail::make<Vector>(gor_code_message, get(), codeword.get(),
                                    detail::Chosen(options).get());
    }
    /// The codeword near a received word, or an Error with GOR_UNDECODABLE.
    Vector decode(const Vector &received, const std::vector<std::size_t> &erasures = {},
                  const Options &options = {}) const {
        return detail::make<Vector>(gor_code_decode, get(), received.get(), erasures.data(),
                                    erasures.size(), detail::Chosen(options).get());
    }
    /// As decode, with the corrected positions.
    Decoded correct(const Vector &received, const std::vector<std::size_t> &erasures = {},
                    const Options &options = {}) const {
        std::vector<std::size_t> positions(length());
        std::size_t count = 0;
        gor_vec *codeword = nullptr;
        detail::check(gor_code_correct(get(), received.get(), erasures.data(), erasures.size(),
                                       detail::Chosen(options).get(), &codeword, positions.data(),
                                       positions.size(), &count));
        positions.resize(count);
        return {Vector(codeword), std::move(positions)};
    }

    /// Encodes words of std::uint8_t or std::uint16_t in place. Each starts with its message.
    template <class Symbol>
    void encode_batch(std::vector<Symbol> &words, const Options &options = {}) const {
        const auto call = choose<Symbol>(gor_code_encode_u8, gor_code_encode_u16);
        detail::check(call(get(), words.data(), count(words.size(), length()),
                           detail::Chosen(options).get()));
    }
    /// Decodes such words in place; one that fails is left as it is. `erased` is empty, or is not 0
    /// at each erased symbol.
    template <class Symbol>
    std::vector<Outcome> decode_batch(std::vector<Symbol> &words,
                                      const std::vector<std::uint8_t> &erased = {},
                                      const Options &options = {}) const {
        const auto call = choose<Symbol>(gor_code_decode_u8, gor_code_decode_u16);
        const std::size_t n = count(words.size(), length());
        return outcomes(n, options, call, words.data(), n, flags(erased, words.size()));
    }

    /// Encodes frames of `depth` words in place. Byte j of a frame belongs to its word j mod depth,
    /// so it starts with its depth * dimension() bytes of data.
    void encode_interleaved(std::vector<std::uint8_t> &frames, std::size_t depth,
                            const Options &options = {}) const {
        detail::check(gor_code_encode_interleaved(get(), frames.data(), frames_in(frames, depth),
                                                  depth, detail::Chosen(options).get()));
    }
    /// Decodes such frames in place. Each has `depth` outcomes, one for each of its words.
    std::vector<Outcome> decode_interleaved(std::vector<std::uint8_t> &frames, std::size_t depth,
                                            const std::vector<std::uint8_t> &erased = {},
                                            const Options &options = {}) const {
        const std::size_t n = frames_in(frames, depth);
        return outcomes(n * depth, options, gor_code_decode_interleaved, frames.data(), n, depth,
                        flags(erased, frames.size()));
    }

    /// Encodes words of a BCH code in place, with eight bits in a byte. Each starts on a byte, with
    /// the bits of its message.
    void encode_packed(std::vector<std::uint8_t> &words, BitOrder order = BitOrder::msb_first,
                       const Options &options = {}) const {
        detail::check(gor_code_encode_packed(get(), words.data(), count(words.size(), bytes(length())),
                                             static_cast<std::int32_t>(order),
                                             detail::Chosen(options).get()));
    }
    /// Decodes such words in place.
    std::vector<Outcome> decode_packed(std::vector<std::uint8_t> &words,
                                       BitOrder order = BitOrder::msb_first,
                                       const Options &options = {}) const {
        const std::size_t n = count(words.size(), bytes(length()));
        return outcomes(n, options, gor_code_decode_packed, words.data(), n,
                        static_cast<std::int32_t>(order));
    }
    /// The parity bytes of each message of a BCH code, with eight bits in a byte.
    std::vector<std::uint8_t> encode_split(const std::vector<std::uint8_t> &data,
                                           BitOrder order = BitOrder::msb_first,
                                           const Options &options = {}) const {
        const std::size_t n = count(data.size(), bytes(dimension()));
        std::vector<std::uint8_t> parity(n * bytes(length() - dimension()));
        detail::check(gor_code_encode_split(get(), data.data(), parity.data(), n,
                                            static_cast<std::int32_t>(order),
                                            detail::Chosen(options).get()));
        return parity;
    }
    /// Corrects such data and their parity in place.
    std::vector<Outcome> decode_split(std::vector<std::uint8_t> &data,
                                      std::vector<std::uint8_t> &parity,
                                      BitOrder order = BitOrder::msb_first,
                                      const Options &options = {}) const {
        const std::size_t n = count(data.size(), bytes(dimension()));
        detail::check_count("parity bytes", parity.size(), n * bytes(length() - dimension()));
        return outcomes(n, options, gor_code_decode_split, data.data(), parity.data(), n,
                        static_cast<std::int32_t>(order));
    }

  private:
    template <class Symbol, class Narrow, class Wide>
    static std::conditional_t<sizeof(Symbol) == 1, Narrow, Wide> choose(Narrow narrow, Wide wide) {
        return std::get < sizeof(Symbol) == 1 ? 0 : 1 > (std::make_pair(narrow, wide));
    }

    static std::size_t bytes(std::size_t bits) { return (bits + 7) / 8; }

    static std::size_t count(std::size_t symbols, std::size_t each) {
        if (each != 0 && symbols % each == 0) return symbols / each;
        throw Error(GOR_INVALID_ARGUMENT, std::to_string(symbols) +
                                              " symbols are no whole number " +
                                              "of words of length " + std::to_string(each));
    }

    // The library refuses a depth of 0.
    std::size_t frames_in(const std::vector<std::uint8_t> &frames, std::size_t depth) const {
        const std::size_t words = count(frames.size(), length());
        if (depth == 0 || words % depth == 0) return depth ? words / depth : 0;
        throw Error(GOR_INVALID_ARGUMENT, std::to_string(words) + " words are no whole number " +
                                              "of frames of depth " + std::to_string(depth));
    }

    static const std::uint8_t *flags(const std::vector<std::uint8_t> &erased, std::size_t symbols) {
        if (erased.empty()) return nullptr;
        detail::check_count("erasure flags", erased.size(), symbols);
        return erased.data();
    }

    // Makes a call that ends in the options, and in the statuses and counts of so many words.
    template <class Call, class... Arguments>
    std::vector<Outcome> outcomes(std::size_t words, const Options &options, Call call,
                                  Arguments... arguments) const {
        std::vector<gor_status> statuses(words);
        std::vector<std::size_t> corrected(words);
        detail::check(call(get(), arguments..., detail::Chosen(options).get(), statuses.data(),
                           corrected.data()));
        std::vector<Outcome> all(words);
        for (std::size_t i = 0; i < words; i++) all[i] = {statuses[i], corrected[i]};
        return all;
    }
};

}  // namespace gor

#endif
