// What all calls of the C API share: handles, text, results through pointers, and callbacks.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_CALL_HPP
#define HANSEN_CALL_HPP

#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "error.hpp"

namespace hansen {
namespace detail {

template <bool Condition> using when = typename std::enable_if<Condition, int>::type;

template <class Enum> constexpr std::int32_t code(Enum value) { return static_cast<std::int32_t>(value); }

template <class Container> std::int64_t size_of(const Container &values) {
    return static_cast<std::int64_t>(values.size());
}

/// The C API trusts its caller with the sizes of arrays, so they are checked here.
inline void require_size(const char *what, std::int64_t size, std::int64_t needed) {
    if (size != needed) {
        throw error(status::mismatch,
                    std::string(what) + " is " + std::to_string(size) + ", but must be " + std::to_string(needed));
    }
}

/// A string argument.
class text {
public:
    text(const char *characters) noexcept : characters_(characters) {}
    text(const std::string &characters) : characters_(characters.c_str()) {
        if (characters.find('\0') != std::string::npos) {
            throw error(status::invalid_argument, "the text \"" + std::string(characters_) + "\" goes on after a NUL");
        }
    }
    operator const char *() const noexcept { return characters_; }

private:
    const char *characters_;
};

inline std::vector<const char *> c_strings(const std::vector<std::string> &strings) {
    std::vector<const char *> pointers;
    pointers.reserve(strings.size());
    for (const std::string &each : strings) pointers.push_back(text(each));
    return pointers;
}

/// The result of a call whose last argument points to it.
template <class T, class Function, class... Arguments> T result(Function function, const Arguments &...arguments) {
    T out = T();
    check(function(arguments..., &out));
    return out;
}

/// The result of a call whose last arguments are `buffer, capacity, length`.
template <class Function, class... Arguments>
std::string text_result(Function function, const Arguments &...arguments) {
    std::string out(63, '\0');
    std::int64_t length = 0;
    hansen_status outcome = function(arguments..., &out[0], size_of(out), &length);
    if (outcome == HANSEN_ERROR_BUFFER_TOO_SMALL) {
        out.resize(static_cast<std::size_t>(length) + 1);
        outcome = function(arguments..., &out[0], size_of(out), &length);
    }
    check(outcome);
    out.resize(static_cast<std::size_t>(length));
    return out;
}

/// The C type with the layout of `T`.
template <class T> struct c_type { using type = T; };

template <class T> typename c_type<T>::type *c_array(T *values) noexcept {
    static_assert(sizeof(T) == sizeof(typename c_type<T>::type), "the layouts differ");
    return reinterpret_cast<typename c_type<T>::type *>(values);
}
template <class T> const typename c_type<T>::type *c_array(const T *values) noexcept {
    return c_array(const_cast<T *>(values));
}

/// The `count` results of a call whose last arguments are `out, capacity`.
template <class T, class Function, class... Arguments>
std::vector<T> array_result(std::int64_t count, Function function, const Arguments &...arguments) {
    std::vector<T> out(static_cast<std::size_t>(count));
    check(function(arguments..., c_array(out.data()), count));
    return out;
}

/// Owns a handle. After a move it may hold none, and the library refuses every call on that.
template <class Handle, void (*Free)(Handle *)> class owner {
public:
    /// The handle, for calls of the C API. It stays owned by this object.
    Handle *get() noexcept { return handle_; }
    const Handle *get() const noexcept { return handle_; }

protected:
    template <class Function, class... Arguments, when<std::is_function<Function>::value> = 0>
    explicit owner(Function &create, const Arguments &...arguments) : handle_(result<Handle *>(create, arguments...)) {}
    owner(owner &&other) noexcept : handle_(other.handle_) { other.handle_ = nullptr; }
    owner &operator=(owner &&other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~owner() { Free(handle_); }

private:
    Handle *handle_;
};

/// Carries an exception from a callback around the C API, which it must not unwind through.
class exception_relay {
public:
    /// The return value for the C API: nonzero if `cancels()` is true or throws.
    template <class Callback> std::int32_t run(const Callback &cancels) noexcept {
        try {
            return thrown_ || cancels() ? 1 : 0;
        } catch (...) {
            thrown_ = std::current_exception();
            return 1;
        }
    }

    /// The callback's exception if there was one; else `outcome`, for `check`.
    hansen_status rethrow_or(hansen_status outcome) const {
        if (thrown_) std::rethrow_exception(thrown_);
        return outcome;
    }

private:
    std::exception_ptr thrown_;
};

} // namespace detail
} // namespace hansen

#endif
