// ParLinSolve in all its forms, on systems whose hull is known.
#include "support.hpp"
#include <symlinsys.hpp>
#include <timer.hpp>

static bool is_sharp(const interval &x, const interval &hull) {
    return hull <= x && diam(x) <= 1.25 * diam(hull) + 1e-12;
}

// Two springs in series with stiffnesses in [4, 5], pulled by 20: u = (20 / p1, 20 / p1 + 20 / p2).
static const interval stiffness(4, 5);
static const rmatrix first = parsed(rmatrix(2, 2), "1 0  0 0"), second = parsed(rmatrix(2, 2), "1 -1  -1 1");
static const rmatrix loads = parsed(rmatrix(2, 3), "0 0 0  20 0 0");
static const ivector box = parsed(ivector(3), "[1] [4,5] [4,5]");

static bool is_solution(const ivector &u) {
    return VecLen(u) == 2 && is_sharp(u[1], stiffness) && is_sharp(u[2], 2 * stiffness);
}

static void popova() {
    rmatrix stacked(6, 2);
    stacked(3, 4, 1, 2) = first, stacked(5, 6, 1, 2) = second;
    ivector u, inner;
    int sharp = 1, with_inner = 1, error;
    real epsilon = 0.1;
    ParLinSolve(stacked, loads, box, sharp, epsilon, with_inner, u, inner, error);
    CHECK(error == 0 && is_solution(u) && inner[1] <= stiffness && diam(inner[1]) > 0.5);
    ParLinSolve(first, loads, box, sharp, epsilon, with_inner, u, inner, error);
    const char *text = ParLinSolveErrMsg(error);
    CHECK(error == 1 && strstr(text, "not square") && printed(ParLinSolveErrMsg(error)) == text);
}

static void zimmer() {
    vector<CoeffMatrix> terms{CoeffMatrix(srmatrix(2, 2)), CoeffMatrix(first), CoeffMatrix(srmatrix(second))};
    ivector u;
    imatrix U, inner;
    int error;
    parlinsysconfig config;
    config.threads = 1;
    ParLinSolve(terms, loads, box, u, error, config);
    CHECK(error == 0 && is_solution(u));
    srmatrix two_loads(2, 6);
    two_loads(1, 2, 1, 3) = loads, two_loads[1][5] = 1;
    ParLinSolve(terms, two_loads, box, U, inner, error);
    CHECK(error == 0 && is_solution(U[Col(1)]) && 1 <= U[Col(2)] && U[Col(2)] <= interval(0.99, 1.01) &&
          RowLen(inner) == 2);
    ParLinSolve(terms, two_loads, box, u, error);
    CHECK(error == 2 && ParLinSolveErrMsg(error).find("Dimensions") != string::npos);
    ParLinSolve(terms, loads, parsed(ivector(3), "[1] [-1,1] [4,5]"), u, error);
    CHECK(error == 3 || error == 4);

    // i p z = 20 + 20 i, and z = p for a complex p.
    vector<CoeffCMatrix> complex_terms{CoeffCMatrix(cmatrix(1, 1)),
                                       CoeffCMatrix(cmatrix(1, 1) = complex(0, 1))};
    civector z;
    ParLinSolve(complex_terms, parsed(cmatrix(1, 2), "(20,20) (0,0)"), civector(box(2)), z, error);
    CHECK(error == 0 && is_sharp(Re(z[1]), stiffness) && is_sharp(Im(z[1]), -stiffness));
    terms = {CoeffMatrix(rmatrix(1, 1) = 1), CoeffMatrix(rmatrix(1, 1))};
    ParLinSolve(terms, parsed(rmatrix(1, 2), "0 1"), parsed(civector(2), "([1],[0]) ([1,2],[4,5])"), z,
                error);
    CHECK(error == 0 && is_sharp(Re(z[1]), interval(1, 2)) && is_sharp(Im(z[1]), stiffness));
}

static void neumaier_pownuk() {
    const rmatrix A = parsed(rmatrix(2, 2), "1 0  -1 1");
    simatrix D(2, 2);
    D[1][1] = D[2][2] = stiffness;
    ivector u;
    int error;
    ParLinSolve(A, D, u, Id(A), parsed(ivector(2), "[0] [20]"), error);
    CHECK(error == 0 && is_solution(u));
    D[1][1] -= 4;
    ParLinSolve(4 * first, transp(A), D, A, u, loads[Col(1)] / 2, rmatrix(loads[Col(1)]), ivector(1) = 0.5,
                error, parlinsysnpconfig());
    CHECK(error == 0 && is_solution(u));
    ParLinSolve(A, simatrix(3, 3), u, A, ivector(2), error);
    CHECK(error == 2);
}

// x = 20 / (3 + a) for a in [1, 2], if both off-diagonal entries are the same a.
static void symmetric() {
    ivector x;
    int error;
    SymLinSolve(parsed(imatrix(2, 2), "[3] [1,2]  [1,2] [3]"), ivector(2) = 20, x, error);
    CHECK(error == 0 && is_sharp(x[1], stiffness) && is_sharp(x[2], stiffness));
}

int main() {
    const double start = GetTime();
    popova();
    zimmer();
    neumaier_pownuk();
    symmetric();
    CHECK(GetTime() >= start);
    return 0;
}
