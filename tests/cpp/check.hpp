// The assertions of the C++ tests.
#ifndef CHECK_HPP
#define CHECK_HPP

#include "../c/check.h"
#include <gorenstein.hpp>
#include <sstream>

using gor::Exponent;
using gor::Field;
using gor::Oracle;
using gor::Vector;

#define EQUAL(found, ...) CHECK((found) == (__VA_ARGS__))
#define THROWS(expected, words, ...) \
    do { \
        try { \
            (void)(__VA_ARGS__); \
            CHECK(!"it throws"); \
        } catch (const gor::Error &error) { \
            CHECK(error.status() == (expected) && strstr(error.what(), words)); \
        } \
    } while (0)

template <class T> std::string shown(const T &value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

#endif
