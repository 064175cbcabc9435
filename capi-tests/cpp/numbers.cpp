// Numbers and text become intervals, and intervals become text, without an inward rounding in any host state.
#include "check.hpp"

#include <iomanip>
#include <sstream>

#include "../host_state.h"

template <class To, class From> static To from_bits(From bits) {
    To x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static void integers() {
    const std::int64_t big = (std::int64_t(1) << 53) + 1;
    EXPECT(interval(big - 2) == interval("9007199254740991") && interval(big - 1) == interval("0x1p53"));
    EXPECT(interval(big) == interval("[9007199254740992, 9007199254740994]") && interval(-big) == -interval(big));
    EXPECT(interval(std::numeric_limits<std::int64_t>::min()) == interval("-0x1p63"));
    EXPECT(interval(std::numeric_limits<std::int64_t>::max()) == interval("[0x1.fffffffffffffp62, 0x1p63]"));
    EXPECT(interval(std::numeric_limits<std::uint64_t>::max()) == interval("[0x1.fffffffffffffp63, 0x1p64]"));
    EXPECT(interval(-big, big) == interval("[-9007199254740994, 9007199254740994]"));
    EXPECT(interval(true) == 1 && interval(static_cast<signed char>(-128)) == -128 && interval(0u) == 0);

    // Every way in which a number can enter.
    const interval around(big);
    EXPECT(interval(0) + big == around && big * interval(1) == around && complex_interval(big) == around);
    EXPECT((generalized(1) * big).range() == around && subset(around, (big + affine()).range()));
    EXPECT(complex_generalized(big).range() == around && (accumulator() += big).enclose() == around);
    EXPECT(accumulator().add_product(big, 1.0).enclose() == around && staggered(2, big).enclose() == around);
    EXPECT(!is_member(big, interval(big - 1)) && is_member(big, around));
    EXPECT(subset(-1, pow(interval(-1), big - 2)) && subset(interval(1), pow(interval(1), big)));
    EXPECT(pow(interval(-1), big) == -1 && pow(affine(-1), big).range().hi() < 0);
    EXPECT_THROW(invalid_argument, "not exactly a double", format_double(big, notation::fixed, 0, rounding::up));
}

static void other_floating_point_types() {
    EXPECT(interval(0.1f) == interval("0x1.99999ap-4") && interval(-0.0f) == 0);
    EXPECT(interval(from_bits<float>(0x80000003u)) == interval("-0x3p-149"));
    EXPECT(interval(0.375L) == 0.375 && interval(-2.0L, 0.0L) == interval(-2, 0));

    // Valgrind, for one, keeps no more digits than a double has.
    volatile long double tenth = 0.1L;
    if (tenth == 0.1) return;
    EXPECT(interval(0.1L) == interval("0.1") && interval(-0.1L, 0.1L) == interval("[-0.1, 0.1]"));
    EXPECT(complex_interval(std::complex<long double>(1, 0.1L)).imag() == interval("0.1"));
    EXPECT(interval(1e-4000L) == interval("[0, 0x1p-1074]") && interval(1e4000L) == interval("1e4000"));
}

static void numbers_that_are_not_finite() {
    const double infinity = from_bits<double>(0x7ff0000000000000u), nan = from_bits<double>(0x7ff8000000000000u);
    EXPECT(interval(0, infinity) == interval("[0, inf]") && !is_member(nan, interval::entire()));
    EXPECT_THROW(not_finite, "", interval(infinity));
    EXPECT_THROW(not_finite, "", interval(nan));
    EXPECT_THROW(not_finite, "", interval(0, nan));
    EXPECT_THROW(not_finite, "", interval(1) + nan);
    EXPECT_THROW(not_finite, "", interval(from_bits<float>(0x7f800000u)));
    EXPECT_THROW(not_finite, "", interval(from_bits<float>(0x7f800001u)));
    EXPECT_THROW(not_finite, "", interval(std::numeric_limits<long double>::quiet_NaN()));
    EXPECT_THROW(not_finite, "", affine(1) * nan);
}

template <class... Items> static std::string shown(const Items &...items) {
    std::ostringstream out;
    (void)std::initializer_list<int>{(out << items, 0)...};
    return out.str();
}

static void output() {
    const interval third = interval(1) / 3;
    EXPECT(shown(third) == "[0.333333, 0.333334]" && shown(std::setprecision(2), -third) == "[-0.34, -0.33]");
    EXPECT(shown(std::fixed, std::setprecision(3), 1000 * third) == "[333.333, 333.334]");
    EXPECT(shown(std::scientific, std::setprecision(1), 1000 * third) == "[3.3e+02, 3.4e+02]");
    EXPECT(interval(shown(std::hexfloat, third)) == third);
    EXPECT(shown(std::setw(8), interval(1, 2), '|', interval::empty()) == "  [1, 2]|[empty]");
    EXPECT(shown(std::setprecision(0), third) == "[0.3, 0.4]" && shown(std::setprecision(-1), third) == shown(third));
    EXPECT(shown(std::setprecision(1), complex_interval(third, 2)) == "([0.3, 0.4], [2, 2])");
    EXPECT(shown(std::setprecision(2), generalized(third)) == "[0.33, 0.34]");
    EXPECT(shown(std::setprecision(20), staggered(3, 1) / 3) == "[0.33333333333333333333, 0.33333333333333333334]");
    // Every length, across the size of the first buffer.
    for (int digits = 1; digits < 80; ++digits) {
        const std::string one = "1." + std::string(static_cast<std::size_t>(digits), '0');
        EXPECT(format_double(1, notation::fixed, digits, rounding::up) == one);
    }
    EXPECT(to_string(0.1_interval) == "[0.099999999999999991, 0.10000000000000001]");
    EXPECT(format_double(0.1, notation::fixed, 2, rounding::up) == "0.11");
    EXPECT(same(parse_double("0.1", rounding::up), 0.1) && !same(parse_double("0.1", rounding::down), 0.1));
}

static void input() {
    std::istringstream in(" 0.1 [1, 2][empty]\n3.56?1,(1, [2, 3]) 1e-3");
    interval a, b, c, d;
    complex_interval z;
    staggered s(3, 0);
    char comma;
    EXPECT(in >> a >> b >> c >> d >> comma >> z >> s);
    EXPECT(a == 0.1_interval && b == interval(1, 2) && is_empty(c) && d == interval("[3.55, 3.57]"));
    EXPECT(z == complex_interval(1, interval(2, 3)) && s.length() == 3 && wid(s) < 1e-45 && in.eof());
    for (const char *bad : {"", "one", "[1, 2", "[2, 1]", ",", "nan"}) {
        std::istringstream source(bad);
        EXPECT(!(source >> b) && b == interval(1, 2));
    }
}

int main() {
    other_floating_point_types();
    for (int state = -1; state < HOST_STATES; ++state) {
        if (state >= 0) enter_host_state(state);
        integers();
        EXPECT(interval(from_bits<float>(1u)) == interval("0x1p-149"));
        EXPECT(interval(from_bits<double>(std::uint64_t(1))) == interval("0x1p-1074"));
        numbers_that_are_not_finite();
        output();
        input();
        leave_host_state();
    }
}
