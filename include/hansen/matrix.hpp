// Column-major matrices: a view for arguments, and a container for results.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_MATRIX_HPP
#define HANSEN_MATRIX_HPP

#include "view.hpp"

namespace hansen {

class interval;
class complex_interval;
template <class T> class matrix;

/// A `matrix`, a column-major Eigen matrix or block, `{pointer, rows, cols, ld}`, or a vector as one column.
template <class T> class matrix_view {
public:
    matrix_view(const T *first, std::int64_t row_count, std::int64_t col_count, std::int64_t leading_dimension)
        : first_(first), shape_{row_count, col_count, 1, leading_dimension} {
        detail::checked_size(row_count, col_count);
    }
    matrix_view(const T *first, std::int64_t row_count, std::int64_t col_count)
        : matrix_view(first, row_count, col_count, row_count) {}
    matrix_view(const matrix<T> &a) : matrix_view(a.data(), a.rows(), a.cols()) {}
    template <class Container, detail::when_holds<const Container, const T> = 0>
    matrix_view(const Container &a) : first_(detail::data_of(a)), shape_(detail::shape_of(a, 0)) {
        if (cols() <= 1) shape_.col_step = rows();
        detail::require_layout((rows() <= 1 || shape_.row_step == 1) && shape_.col_step >= rows());
    }

    /// Not `data()`, so that no view takes it for adjacent elements.
    const T *pointer() const noexcept { return first_; }
    std::int64_t rows() const noexcept { return shape_.rows; }
    std::int64_t cols() const noexcept { return shape_.cols; }
    std::int64_t ld() const noexcept { return rows() == 0 ? 1 : shape_.col_step; }

private:
    const T *first_;
    detail::shape shape_;
};

/// Storage only. For matrix algebra, use Eigen with <hansen/eigen.hpp>.
template <class T> class matrix {
public:
    matrix() noexcept {}
    /// Zeros.
    matrix(std::int64_t row_count, std::int64_t col_count)
        : entries_(static_cast<std::size_t>(detail::checked_size(row_count, col_count))), rows_(row_count),
          cols_(col_count) {}
    /// Row by row: `{{1, 2}, {3, 4}}`.
    matrix(std::initializer_list<std::initializer_list<T>> by_rows)
        : matrix(detail::size_of(by_rows), by_rows.size() == 0 ? 0 : detail::size_of(*by_rows.begin())) {
        for (std::int64_t i = 0; i < rows_; ++i) {
            const std::initializer_list<T> &row = by_rows.begin()[i];
            detail::require_size("the length of a row", detail::size_of(row), cols_);
            for (std::int64_t j = 0; j < cols_; ++j) (*this)(i, j) = row.begin()[j];
        }
    }
    /// Intervals from numbers, or complex intervals from real ones.
    template <class U, detail::when<std::is_convertible<U, T>::value &&
                                    (std::is_same<T, interval>::value || std::is_same<T, complex_interval>::value)> = 0>
    explicit matrix(const matrix<U> &a) : entries_(a.begin(), a.end()), rows_(a.rows()), cols_(a.cols()) {}

    matrix(const matrix &) = default;
    matrix(matrix &&other) noexcept { *this = std::move(other); }
    matrix &operator=(const matrix &other) { return *this = matrix(other); }
    matrix &operator=(matrix &&other) noexcept {
        entries_.swap(other.entries_);
        std::swap(rows_, other.rows_);
        std::swap(cols_, other.cols_);
        return *this;
    }

    std::int64_t rows() const noexcept { return rows_; }
    std::int64_t cols() const noexcept { return cols_; }
    std::int64_t ld() const noexcept { return rows_ == 0 ? 1 : rows_; }
    std::int64_t size() const noexcept { return detail::size_of(entries_); }

    T &operator()(std::int64_t i, std::int64_t j) { return data()[i + j * rows_]; }
    const T &operator()(std::int64_t i, std::int64_t j) const { return data()[i + j * rows_]; }
    /// In the order of storage, which suits a single column.
    T &operator[](std::int64_t k) { return data()[k]; }
    const T &operator[](std::int64_t k) const { return data()[k]; }

    T *data() noexcept { return entries_.data(); }
    const T *data() const noexcept { return entries_.data(); }
    T *begin() noexcept { return data(); }
    const T *begin() const noexcept { return data(); }
    T *end() noexcept { return data() + size(); }
    const T *end() const noexcept { return data() + size(); }

private:
    std::vector<T> entries_;
    std::int64_t rows_ = 0, cols_ = 0;
};

} // namespace hansen

#endif
