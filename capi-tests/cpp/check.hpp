// Assertions for the C++ tests. They compare bits, since the tests also run under -Ofast.
#ifndef HANSEN_TESTS_CHECK_HPP
#define HANSEN_TESTS_CHECK_HPP

#include <hansen.hpp>

#include "../check.h"

using namespace hansen;

template <class Action> bool throws(Action action, status expected, const char *words) {
    try {
        action();
    } catch (const error &e) {
        if (e.status() == expected && strstr(e.what(), words)) return true;
        fprintf(stderr, "threw status %d: %s\n", static_cast<int>(e.status()), e.what());
    }
    return false;
}

// Variadic, for the commas in braces.
#define EXPECT(...) check_at((__VA_ARGS__) ? 1 : 0, #__VA_ARGS__, __FILE__, __LINE__)
/// The expression throws hansen::error with this status, and its message contains these words.
#define EXPECT_THROW(expected, words, ...)                                                                     \
    check_at(throws([&] { (void)(__VA_ARGS__); }, status::expected, words), #__VA_ARGS__ " throws " #expected, \
             __FILE__, __LINE__)

inline bool same(double a, double b) { return memcmp(&a, &b, sizeof a) == 0; }

/// Whether `x` contains the literal, and is at most `slack` wider at each end.
inline bool near(interval x, const char *literal, double slack = 1e-12) {
    const interval exact(literal);
    return subset(exact, x) && subset(x, exact + interval(-slack, slack));
}

#endif
