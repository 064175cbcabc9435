// Intervals and forms as scalars of Eigen, and Eigen's matrices as arguments.
#include "check.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <hansen/eigen.hpp>
#include <sstream>

using Matrix = Eigen::Matrix<interval, Eigen::Dynamic, Eigen::Dynamic>;
using Vector = Eigen::Matrix<interval, Eigen::Dynamic, 1>;

static void algebra() {
    Eigen::Matrix<interval, 2, 2> a;
    a << 1, interval(2, 3), 0, 4;
    EXPECT((2 * a + a.transpose() * 0.5)(0, 1) == interval(4, 6) && (a * a)(0, 1) == interval(10, 15));
    EXPECT(a.determinant() == 4 && a.inverse()(0, 1) == interval(-0.75, -0.5) && a.maxCoeff() == 4);
    std::ostringstream out;
    out << a.row(0);
    EXPECT(out.str() == "[1, 1] [2, 3]");

    clear_flags();
    EXPECT(Eigen::Matrix<interval, 2, 1>(interval(-3, 3), 4).norm() == interval(4, 5) && !any_flag());
}

/// Large enough for Eigen's blocked product and LU.
static void factorisations() {
    const int n = 24;
    Eigen::MatrixXd springs = 2 * Eigen::MatrixXd::Identity(n, n);
    springs.diagonal(1).setConstant(-1);
    springs.diagonal(-1).setConstant(-1);
    springs(n - 1, n - 1) = 1;
    const Matrix k = springs.cast<interval>() / 3;
    const Vector load = Vector::Unit(n, n - 1);
    const Vector by_lu = Matrix(k.colwise().reverse()).partialPivLu().solve(load.reverse());
    EXPECT_THROW(not_verified, "compare_by_midpoints", k.llt());
    const compare_by_midpoints only_norms_and_pivots_are_compared;
    const Vector by_cholesky = k.llt().solve(load), by_ldlt = k.ldlt().solve(load);
    const matrix<interval> verified = dense::solve(k, load);
    for (int i = 0; i < n; ++i) {
        for (const interval x : {by_lu[i], by_cholesky[i], verified[i]})
            EXPECT(is_member(3 * (i + 1), x) && wid(x) < 1e-6);
        // Pivoting fills the band in, which widens the result.
        EXPECT(is_member(3 * (i + 1), by_ldlt[i]) && wid(by_ldlt[i]) < 0.1);
    }
    const Matrix square = k * k;
    EXPECT(near(square(1, 1), "[2/3]") && square(0, 5) == 0);
}

/// No pivot is certain to differ from 0, and none may be taken for 0.
static void doubtful_pivots() {
    Matrix a(2, 2);
    a << interval(0, 1), 1, interval(0, 1), 2;
    const Vector x = a.partialPivLu().solve(Vector::Ones(2));
    // The solutions for the first columns (1, 0), (0, 1) and (1, 1).
    EXPECT(is_member(0.5, x[0]) && is_member(0.5, x[1]) && is_member(-1, x[0]) && is_member(1, x[1]));
    EXPECT(is_member(1, x[0]) && is_member(0, x[1]));
}

template <class Form> static void forms() {
    parameters set;
    const Form p = Form::variable(set, set.add({1, 2}));
    const Eigen::Matrix<Form, 2, 1> b(p, 1 - p);
    const Eigen::Matrix<Form, 2, 2> a = Eigen::Matrix2d::Ones().cast<Form>();
    EXPECT(near((a * b * 2).sum().range(), "4"));
}

static void as_arguments() {
    Eigen::Matrix3d a;
    a << 2, 1, 9, 0, 4, 9, 9, 9, 9;
    EXPECT(near(dense::inverse(a.topLeftCorner(2, 2))(0, 1), "-0.125"));
    EXPECT_THROW(invalid_argument, "row-major", dense::inverse(a.transpose()));

    linear_system s(3);
    s.add_element("1", Eigen::Vector3i(0, 1, 2), a);
    s.add_load("1", {0, 1, 2}, a.col(1));
    EXPECT(near(solve(s).outer()[1], "1"));
    EXPECT_THROW(invalid_argument, "gaps", s.add_load("1", {0, 1, 2}, a.row(1)));
    EXPECT_THROW(invalid_argument, "gaps", s.add_element("1", {0, 1}, a.topLeftCorner(2, 2)));
}

int main() {
    algebra();
    factorisations();
    doubtful_pivots();
    forms<generalized>();
    forms<affine>();
    as_arguments();
}
