// The coefficient matrices of ParLinSolve, each either dense or sparse.
#ifndef HANSEN_CXSC_COEFFMATRIX_HPP
#define HANSEN_CXSC_COEFFMATRIX_HPP

#include "detail/sparse_algebra.hpp"

namespace cxsc {

template <class T> class coefficient_matrix {
  public:
    coefficient_matrix() {}
    coefficient_matrix(const dense<T, 2> &a) : full_(a) {}
    coefficient_matrix(const cxsc::sparse<T, 2> &a) : sparse_(a), is_full_(false) {}

    bool isFull() const { return is_full_; }
    dense_array<T, 2> &full() { return full_; }
    sparse_array<T, 2> &sparse() { return sparse_; }
    const dense_array<T, 2> &full() const { return full_; }
    const sparse_array<T, 2> &sparse() const { return sparse_; }

  private:
    dense_array<T, 2> full_;
    sparse_array<T, 2> sparse_;
    bool is_full_ = true;
};

typedef coefficient_matrix<real> CoeffMatrix;
typedef coefficient_matrix<interval> CoeffIMatrix;
typedef coefficient_matrix<complex> CoeffCMatrix;
typedef coefficient_matrix<cinterval> CoeffCIMatrix;

} // namespace cxsc

#endif
