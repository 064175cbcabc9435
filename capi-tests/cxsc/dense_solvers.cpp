// LinSolve, MatInv and the lss family.
#include "support.hpp"
#include <fastlss.hpp>
#include <linsys.hpp>

static void toolbox() {
    const rmatrix A = parsed(rmatrix(0, 1, 3, 4), "3 2  1 3");
    rmatrix R;
    ivector x;
    real condition;
    int error;
    LinSolve(A, parsed(rvector(2), "1 0"), x, condition, error);
    CHECK(error == 0 && Lb(x) == 1 && x[1] == interval(3) / 7 && x[2] == interval(-1) / 7 &&
          abs(condition - 25.0 / 7) < 1e-14);
    MatInv(A, R, error);
    CHECK(error == 0 && Lb(R, COL) == 3 && R[0][4] <= interval(-2) / 7);
    LinSolve(rmatrix(2, 3), rvector(2), x, error);
    CHECK(error == 1 && string(LinSolveErrMsg(error)) == "Error: System to be solved is not square!");
    LinSolve(A, rvector(3), x, error);
    CHECK(error == 2);
    LinSolve(rmatrix(2, 2) = 1, rvector(2), x, condition, error);
    CHECK(error == 3 && condition == -1 &&
          cxsc::LinSolveErrMsg(error) == "Error: System is probably singular!");
    MatInv(rmatrix(2, 2), R, error);
    CHECK(error == 2 && strstr(MatInvErrMsg(error), "singular") && *MatInvErrMsg(0) == 0);
}

static void fast_solvers() {
    const rmatrix A = parsed(rmatrix(2, 2), "3 2  1 3");
    imatrix X;
    ivector x, inner;
    int error;
    lss(A, Id(A), X, error);
    CHECK(error == 0 && X == imatrix(parsed(rmatrix(2, 2), "3 -2  -1 3")) / 7);
    lss(rmatrix(parsed(rvector(3), "1 2 3")), parsed(rvector(3), "1 1 2"), x, error, 2, true);
    CHECK(error == 0 && VecLen(x) == 1 && x[1] == interval(9) / 14);
    lss(A(1, 1, 1, 2), rvector(1) = 1, x, inner, error);
    CHECK(error == 0 && x[2] == interval(2) / 13 && IsSignalingNaN(Inf(inner[2])));

    lssconfig config;
    config.refinement = true;
    ilss(parsed(imatrix(2, 2), "[3] [1,2]  [1,2] [3]"), ivector(2) = interval(10, 10.5), x, inner, error,
         config);
    const interval hull = interval(9, 21.5) / 7;
    CHECK(error == 0 && hull <= x && x <= interval(0.83, 3.73) && inner <= hull &&
          interval(1.84, 2.72) <= inner);
    ilss(imatrix(1, 1) = interval(-1, 2), ivector(1), x, error);
    CHECK(error == 4);

    const cmatrix C = cmatrix(1, 1) = complex(1, 2);
    civector z;
    cmatrix R;
    clss(C, cvector(1) = complex(1, 1), z, error);
    CHECK(error == 0 && z[1] == cinterval(complex(3, -1)) / 5);
    cilss(cimatrix(C), civector(1) = interval(5, 10), z, error);
    CHECK(error == 0 && cinterval(interval(1, 2), interval(-4, -2)) <= z[1] && abs(diam(z[1])) < 2.24);
    MatInvAprx(C, R, error);
    CHECK(error == 0 && R[1][1] <= cinterval(complex(1, -2)) / 5);
}

int main() {
    toolbox();
    fast_solvers();
    return 0;
}
