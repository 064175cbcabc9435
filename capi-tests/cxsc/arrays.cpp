// Dense and sparse vectors and matrices.
#include "support.hpp"
#include <cimatrix.hpp>
#include <scimatrix.hpp>

using namespace cxsc;
using namespace std;

static real first_of(const rvector &v) { return v[Lb(v)]; }

static void bounds_and_slices() {
    rvector v = parsed(rvector(-1, 2), "1 2 3 4"), w;
    CHECK(Lb(v) == -1 && Ub(v) == 2 && VecLen(v) == 4 && VecLen(w) == 0 && v[0] == 2 &&
          first_of(v(1, 2)) == 3);
    v(0, 2) = v(-1, 1);
    CHECK(v == parsed(rvector(4), "1 1 2 3"));
    w = v(0, 2), w = w(1, 2);
    CHECK(Lb(w) == 1 && w[2] == 3);
    Resize(v, 1, 5);
    CHECK(v == parsed(rvector(5), "2 3 0 0 0"));
    SetUb(v, 0), DoubleSize(v);
    CHECK(Lb(v) == -4 && Ub(v) == 5 && v[-3] == 3);

    rmatrix A = parsed(rmatrix(0, 1, 5, 7), "1 2 3  4 5 6");
    CHECK(Lb(A, ROW) == 0 && Ub(A, COL) == 7 && RowLen(A) == 3 && ColLen(A) == 2 && A[1][6] == 5 &&
          A[Col(7)][0] == 3);
    CHECK(Lb(A[0]) == 5 && first_of(Col(A, 6)) == 2 && Row(A, 1) == A[Row(1)] && transp(A)[7][1] == 6);
    A[0] = A[1], A[Col(5)] *= 2, A(1, 1, 6, 7) = 0, A[0](6, 7) += w;
    CHECK(A == parsed(rmatrix(2, 3), "8 7 9  8 0 0") && Lb(A, COL) == 5);
    Resize(A, 0, 2, 4, 5);
    CHECK(A == parsed(rmatrix(3, 2), "0 8  0 8  0 0") && rvector(A(0, 0, 4, 5))[5] == 8 &&
          ColLen(rmatrix(w)) == 2);
    CHECK_THROWS(ERROR_RVECTOR_ELEMENT_NOT_IN_VEC, w[3]);
    CHECK_THROWS(ROW_OR_COL_NOT_IN_MAT, A[Col(6)]);
    CHECK_THROWS(SUB_ARRAY_TOO_BIG, w(0, 1));
    CHECK_THROWS(OP_WITH_WRONG_DIM, A[0] = v);
    CHECK_THROWS(OP_WITH_WRONG_DIM, A * A);
    CHECK_THROWS(TYPE_CAST_OF_THICK_OBJ, w = A);
    CHECK_THROWS(WRONG_BOUNDARIES, rvector(-2));
    intvector counts(2);
    counts = 3, counts[1]++;
    CHECK(rvector(counts + counts) == parsed(rvector(2), "8 6"));
}

static void algebra() {
    const rvector v = parsed(rvector(3), "1e30 1 -1e30"), ones = rvector(0, 2) = 1;
    CHECK(v * ones == 1 && v * ivector(ones) == interval(1) && complex(0, 1) * v * ones == complex(0, 1));
    const rmatrix A = parsed(rmatrix(2, 3), "1 1 1  0 2 0");
    CHECK(A * v == parsed(rvector(2), "1 2") && v * transp(A) == A * v &&
          A * transp(A) == parsed(rmatrix(2, 2), "3 2 2 4"));
    imatrix B(A);
    B *= interval(1, 2);
    CHECK(Inf(B) == A && Sup(B) == 2 * A && mid(B) == A * 1.5 && diam(B) == A && absmax(-B) == A + A &&
          A <= B);
    CHECK((A | A * 2) == B && (B & A) == A && B != A && in(B, Blow(B, 0.1)) && !in(B, B) &&
          Id(B) * ones == 1);
    ivector x = B * ones / 3;
    CHECK(x[1] == interval(1, 2) && Inf(x[2]) == divd(2, 3) && !Disjoint(x, x) && MaxRelDiam(x(1)) == 1 &&
          !Zero(x));
    SetInf(x, 0);
    CHECK(!x && in(0, x) && CompMat(B)[1][2] == -2);
    cimatrix C = B * complex(0, 1) + A;
    CHECK(Re(C) == A && Im(conj(C)) == -B && SupIm(C) == Sup(B) &&
          (C * ones)[2] == cinterval(interval(2), interval(2, 4)));
    cidotprecision sum(0.0);
    accumulate(sum, C[Col(2)], A[Col(2)]), accumulate(sum, v);
    CHECK(rnd(sum) == cinterval(interval(6), interval(5, 10)));
}

static void sparse_arrays() {
    const int rows[] = {0, 0, 1}, cols[] = {0, 2, 1}, row_starts[] = {0, 2, 3}, by_column[] = {0, 1, 0},
              col_starts[] = {0, 1, 2, 3};
    const real values[] = {1, 2, 3}, column_values[] = {1, 3, 2};
    const rmatrix full = parsed(rmatrix(2, 3), "1 0 2  0 3 0");
    const srmatrix A(2, 3, 3, rows, cols, values);
    CHECK(A == full && A == srmatrix(2, 3, 3, row_starts, cols, values, compressed_row));
    CHECK(A == srmatrix(2, 3, 3, by_column, col_starts, column_values, compressed_column));
    CHECK(A(1, 3) == 2 && A[2][1] == 0 && A[Col(2)][2] == 3 && A.get_nnz() == 3 && A.density() == 0.5 &&
          printed(A) == printed(full));
    CHECK(A * transp(A) == full * transp(full) && transp(A) * full == transp(full) * A && A + A == 2 * full &&
          !(A - A));
    CHECK(A * full[1] == full * A[1] && A[Col(3)] * A == full[Col(3)] * full && A[1] * A[1] == 5 &&
          A[1](2, 3) * full[Col(2)] == 6);
    simatrix D(A * interval(1, 2));
    D[2][3] = interval(-1, 1), D[1] = 0, D(1, 1, 1, 2) = A(2, 2, 1, 2), D[Col(2)] += A[Col(1)];
    CHECK(imatrix(D) == parsed(imatrix(2, 3), "[0] [4] [0]  [0] [3,6] [-1,1]") && mid(D) <= D && D != A);
    D.dropzeros();
    CHECK(D.get_nnz() == 3 && Re(scimatrix(D) * complex(1, 1)) == D);
    Resize(D, 2, 2);
    CHECK(D.get_nnz() == 2 && srmatrix(3, 3, parsed(rmatrix(1, 3, -1, 0), "9 1  2 3  4 5")) ==
                                  parsed(rmatrix(3, 3), "1 0 0  2 3 0  0 4 5"));
    CHECK_THROWS(ROW_OR_COL_NOT_IN_MAT, D.element(3, 1));

    srmatrix large(1000000, 1000000);
    large[1000000][1] = 2, large[1][5] = 3;
    CHECK((large * large)(1000000, 5) == 6 && (large * large).get_nnz() == 1);
}

int main() {
    bounds_and_slices();
    algebra();
    sparse_arrays();
    return 0;
}
