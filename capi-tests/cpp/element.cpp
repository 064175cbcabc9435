// An element routine written for double, with intervals and forms as its scalar.
#include "check.hpp"

#include <cmath>

namespace host {

/// The plane-stress stiffness of a constant-strain triangle, column-major.
template <class T> std::vector<T> triangle(const T (&x)[3], const T (&y)[3], const T &young, const T &poisson) {
    using std::abs;
    using std::pow;
    const T twice_area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    if (twice_area <= 0) throw std::domain_error("inverted element");
    T strain[3][6] = {};
    for (int n = 0; n < 3; ++n) {
        strain[0][2 * n] = strain[2][2 * n + 1] = y[(n + 1) % 3] - y[(n + 2) % 3];
        strain[1][2 * n + 1] = strain[2][2 * n] = x[(n + 2) % 3] - x[(n + 1) % 3];
    }
    const T material[3][3] = {{1, poisson, 0}, {poisson, 1, 0}, {0, 0, 0.5 * (1 - poisson)}};
    const T scale = young / (1.0 - pow(poisson, 2)) / (2 * abs(twice_area));
    std::vector<T> k(36);
    for (int i = 0; i < 36; ++i) {
        for (int m = 0; m < 9; ++m) k[i] += strain[m / 3][i % 6] * material[m / 3][m % 3] * strain[m % 3][i / 6];
        k[i] *= scale;
    }
    return k;
}

} // namespace host

/// With corners (0, 0), (width, 0) and (0, 1).
template <class T> static std::vector<T> stiffness(const T &width, const T &poisson) {
    const T x[3] = {0, width, 0}, y[3] = {0, 0, 1};
    return host::triangle<T>(x, y, 210, poisson);
}

template <class Form> static std::vector<interval> stiffness_ranges(interval width, interval poisson) {
    parameters set;
    const Form w = Form::variable(set, set.add(width)), nu = Form::variable(set, set.add(poisson));
    std::vector<interval> ranges;
    for (const Form &entry : stiffness(w, nu)) ranges.push_back(entry.range());
    return ranges;
}

int main() {
    // By hand: k[0] = E (1 + w^2 (1 - nu) / 2) / (2 w (1 - nu^2)).
    EXPECT(near(stiffness<interval>(2, 0.3_interval)[0], "[1800/13]"));

    const interval width(1.875, 2.125), poisson(0.25, 0.375);
    const std::vector<interval> plain = stiffness(width, poisson);
    for (const auto &ranges :
         {stiffness_ranges<generalized>(width, poisson), stiffness_ranges<affine>(width, poisson)}) {
        EXPECT(wid(ranges[0]) < 0.5 * wid(plain[0]));
        for (int sample = 0; sample < 9; ++sample) {
            const std::vector<double> k = stiffness(1.875 + 0.125 * (sample % 3), 0.25 + 0.0625 * (sample / 3));
            for (std::size_t i = 0; i < k.size(); ++i) {
                // The doubles have rounding errors of their own.
                EXPECT(!disjoint(k[i] + interval(-1e-12, 1e-12), ranges[i]) && subset(ranges[i], plain[i]));
            }
        }
    }
    EXPECT_THROW(not_verified, "undecided", stiffness(interval(-1, 1), poisson));
}
