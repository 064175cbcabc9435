// Dense solvers, formulas and zeros.
#include "check.hpp"

static void real_dense() {
    const matrix<double> a = {{2, 1}, {0, 3}}, tall = {{1, 0}, {1, 1}, {1, 2}};
    const std::vector<double> b = {1, 1};
    const matrix<interval> x = dense::solve(a, b);
    EXPECT(x.rows() == 2 && x.cols() == 1 && near(x[0], "[1/3]") && near(x[1], "[1/3]"));
    EXPECT(near(dense::inverse(a)(0, 1), "[-1/6]") && near(dense::solve(a, a)(1, 1), "1"));
    const double samples[] = {0, 1, 1};
    EXPECT(near(dense::least_squares(tall, samples)[0], "[1/6]"));
    // The top two rows of `tall`, in place.
    EXPECT(near(dense::inverse({tall.data(), 2, 2, 3})(1, 0), "-1"));
    EXPECT_THROW(singular, "", dense::solve(matrix<double>{{1, 2}, {2, 4}}, b));
    EXPECT_THROW(mismatch, "square", dense::solve(tall, samples));
    EXPECT_THROW(mismatch, "rows of b", dense::solve(a, samples));

    const std::vector<interval> loads = {{1, 2}, 3};
    matrix<interval> inner;
    EXPECT(near(dense::solve(matrix<interval>(a), loads, &inner)[0], "[0, 0.5]"));
    EXPECT(subset(inner[0], interval(0, 0.5)) && wid(inner[0]) > 0.49);
    EXPECT(near(dense::least_squares(matrix<interval>(a), loads)[1], "1", 1e-9));
    EXPECT(near(dense::inverse(matrix<interval>(a))(1, 1), "[1/3]"));
    EXPECT(dense::prove_positive_definite(matrix<interval>{{2, {-1, 1}}, {{-1, 1}, 2}}));
    EXPECT(!dense::prove_positive_definite(matrix<interval>{{1, 2}, {2, 1}}));
    EXPECT_THROW(not_finite, "", dense::prove_positive_definite(matrix<interval>{{interval::empty()}}));
}

static void complex_dense() {
    using point = std::complex<double>;
    const matrix<point> a = {{point(0, 2), 1}, {0, 1}}, b = {{point(3, 0)}, {point(1, 0)}};
    const matrix<complex_interval> boxes(a), loads(b);
    matrix<complex_interval> inner;
    for (const matrix<complex_interval> &x : {dense::solve(a, b), dense::least_squares(a, b),
                                              dense::solve(boxes, loads), dense::least_squares(boxes, loads, &inner)}) {
        EXPECT(near(x[0].real(), "0") && near(x[0].imag(), "-1") && near(x[1].real(), "1"));
    }
    EXPECT(inner.rows() == 2 && near(dense::inverse(a)[0].imag(), "-0.5") &&
           near(dense::inverse(boxes)[2].imag(), "0.5"));
}

static void formulas() {
    EXPECT(enclose("x - x + y", {"x", "y"}, {{0, 1}, 2}, arithmetic::interval) == interval(1, 3));
    EXPECT(near(enclose("x - x", {"x"}, {interval(0, 1)}, arithmetic::affine_chebyshev), "0"));
    EXPECT_THROW(mismatch, "number of ranges", enclose("x", {"x", "y"}, {1}, arithmetic::interval));
    EXPECT_THROW(unknown_name, "z", formula("x + z", {"x"}));

    const formula f("x * (1 - x) + y^2", {"x", "y"});
    const interval box[] = {{0, 1}, {1, 2}};
    EXPECT(subset(interval(1, 4.25), f.enclose(box, arithmetic::generalized_minimax)));
    const range_bounds range = f.bound(box, 1e-6, 0, 10000);
    EXPECT(range.converged && near(range.outer, "[1, 4.25]", 1e-6) && subset(range.inner, interval(1, 4.25)));
    EXPECT(near(f.gradient(box, arithmetic::generalized_taylor)[1], "[2, 4]"));
    EXPECT(near(f.hessian(box, arithmetic::interval)(0, 0), "-2") &&
           near(f.find_stationary_point({0.4, 0.1})[0], "0.5"));
    const std::vector<interval> root =
        find_zero({formula("x^2 - y", {"x", "y"}), formula("y - 2", {"x", "y"})}, {1, 1});
    EXPECT(near(root[0], "1.41421356237309504880") && near(root[1], "2"));
}

struct host_failure {
    int code;
};

static void zeros() {
    const auto parabola = [](interval x) { return std::make_pair(sqr(x) - 2, 2 * x); };
    for (const std::vector<zero> &found : {find_zeros("t^2 - 2", "t", {-5, 5}, 0), find_zeros(parabola, {-5, 5}, 0)}) {
        EXPECT(found.size() == 2 && found[0].unique && near(found[1].enclosure, "1.41421356237309504880"));
    }
    EXPECT(find_zeros(parabola, {2, 3}, 0).empty() && !find_zeros("t^2", "t", {-1, 1}, 1e-9).at(0).unique);

    int calls = 0, caught = 0;
    const auto fails_later = [&](interval x) {
        if (++calls == 3) throw host_failure{7};
        return parabola(x);
    };
    try {
        find_zeros(fails_later, {-5, 5}, 0);
    } catch (const host_failure &failure) {
        caught = failure.code;
    }
    EXPECT(caught == 7 && calls == 3);
    EXPECT_THROW(reversed_range, "",
                 find_zeros([](interval x) { return std::make_pair(x, interval(2, 1)); }, {0, 1}, 0));
}

int main() {
    real_dense();
    complex_dense();
    formulas();
    zeros();
}
