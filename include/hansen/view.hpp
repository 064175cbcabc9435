// Arrays as arguments. A view borrows its elements, so pass it on and do not keep it.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_VIEW_HPP
#define HANSEN_VIEW_HPP

#include <initializer_list>

#include "number.hpp"

namespace hansen {
namespace detail {

/// The first element of an array, or of a container with `data()`.
template <class T, std::size_t N> T *data_of(T (&values)[N]) noexcept { return values; }
template <class Container> auto data_of(Container &values) -> decltype(values.data()) { return values.data(); }

template <class Container>
using element_of = typename std::remove_pointer<decltype(data_of(std::declval<Container &>()))>::type;

template <class Container, class T>
using when_holds =
    when<std::is_same<element_of<Container>, T>::value || std::is_same<const element_of<Container>, T>::value>;

/// Where a container keeps its entries: (i, j) is at `i * row_step + j * col_step`.
struct shape {
    std::int64_t rows, cols, row_step, col_step;
};

/// An Eigen object with `data()` may be a block or row-major, so it is asked for its strides.
template <class Matrix> auto shape_of(const Matrix &a, int) -> decltype(a.rowStride(), shape()) {
    return {a.rows(), a.cols(), a.rowStride(), a.colStride()};
}
template <class Container> auto shape_of(const Container &values, long) -> decltype(values.size(), shape()) {
    return {size_of(values), 1, 1, size_of(values)};
}
template <class T, std::size_t N> shape shape_of(const T (&)[N], long) noexcept { return {N, 1, 1, N}; }

inline void require_layout(bool is_column_major) {
    if (!is_column_major) {
        throw error(status::invalid_argument, "the array has gaps or is row-major; copy it to a column-major one");
    }
}

template <class Container> std::int64_t contiguous_size(const Container &values) {
    const shape a = shape_of(values, 0);
    require_layout((a.rows <= 1 || a.row_step == 1) && (a.cols <= 1 || a.col_step == a.rows));
    return a.rows * a.cols;
}

inline std::int64_t checked_size(std::int64_t size) {
    if (size < 0) throw error(status::invalid_argument, "the size " + std::to_string(size) + " is negative");
    return size;
}

/// The size of a matrix.
inline std::int64_t checked_size(std::int64_t rows, std::int64_t cols) {
    if (checked_size(cols) > std::numeric_limits<std::int64_t>::max() / (checked_size(rows) > 0 ? rows : 1)) {
        throw error(status::limit_exceeded, std::to_string(rows) + " by " + std::to_string(cols) + " is too large");
    }
    return rows * cols;
}

} // namespace detail

/// Adjacent elements: an array, a container with `data()`, a list in braces, or `{pointer, size}`.
template <class T> class view {
public:
    view() noexcept : data_(nullptr), size_(0) {}
    template <class N, detail::when_integer<N> = 0>
    view(T *first, N count) : data_(first), size_(detail::checked_size(static_cast<std::int64_t>(count))) {}
    view(std::initializer_list<typename std::remove_const<T>::type> values) : view(values.begin(), values.size()) {}
    template <class Container, detail::when_holds<Container, T> = 0>
    view(Container &&values) : view(detail::data_of(values), detail::contiguous_size(values)) {}

    T *data() const noexcept { return data_; }
    std::int64_t size() const noexcept { return size_; }
    T *begin() const noexcept { return data_; }
    T *end() const noexcept { return data_ + size_; }

private:
    T *data_;
    std::int64_t size_;
};

namespace detail {
template <class T> auto handles_of(view<T> owners) -> std::vector<decltype(owners.data()->get())> {
    std::vector<decltype(owners.data()->get())> handles;
    for (T &each : owners) handles.push_back(each.get());
    return handles;
}
} // namespace detail

/// What a `view` takes, or `{pointer, size, stride}` as in BLAS: a negative stride walks from the far end back to
/// the pointer, and 0 repeats one element.
template <class T> class strided {
public:
    strided(T *first, std::int64_t count, std::int64_t step = 1) : elements_(first, count), stride_(step) {}
    strided(std::initializer_list<typename std::remove_const<T>::type> values) : elements_(values), stride_(1) {}
    template <class Container, detail::when_holds<Container, T> = 0>
    strided(Container &&values) : elements_(values), stride_(1) {}

    /// Not `data()`, so that no view takes it for adjacent elements.
    T *pointer() const noexcept { return elements_.data(); }
    std::int64_t size() const noexcept { return elements_.size(); }
    std::int64_t stride() const noexcept { return stride_; }

private:
    view<T> elements_;
    std::int64_t stride_;
};

/// What a `view` takes, with integers of any type. Those of 32 and 64 bits are not copied where the C API takes them.
class indices {
public:
    indices() noexcept {}
    indices(std::initializer_list<std::int64_t> values) : wide_(values), size_(wide_.size()) {}
    template <class T, class N, detail::when_integer<T> = 0, detail::when_integer<N> = 0>
    indices(const T *first, N count) {
        take(view<const T>(first, count));
    }
    template <class Container, detail::when_integer<detail::element_of<const Container>> = 0>
    indices(const Container &values) {
        take(view<const detail::element_of<const Container>>(values));
    }

    std::int64_t size() const noexcept { return size_; }
    std::int64_t operator[](std::int64_t i) const { return narrow() ? narrow()[i] : wide()[i]; }

    /// Null unless they were given with 32 bits.
    const std::int32_t *narrow() const noexcept { return narrow_.data(); }
    const std::int64_t *wide() const {
        if (narrow() && copy_.empty()) copy_.assign(narrow_.begin(), narrow_.end());
        return copy_.empty() ? wide_.data() : copy_.data();
    }

private:
    void take(view<const std::int32_t> values) { narrow_ = values, size_ = values.size(); }
    void take(view<const std::int64_t> values) { wide_ = values, size_ = values.size(); }
    template <class T> void take(view<const T> values) {
        if (values.data()) copy_.assign(values.begin(), values.end());
        size_ = values.size();
    }

    view<const std::int32_t> narrow_;
    view<const std::int64_t> wide_;
    mutable std::vector<std::int64_t> copy_;
    std::int64_t size_ = 0;
};

} // namespace hansen

#endif
