// The operators and functions that generalized, complex generalized and affine forms share.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef HANSEN_FORM_HPP
#define HANSEN_FORM_HPP

#include "parameters.hpp"
#include "stream.hpp"

#define HANSEN_DETAIL_FORWARD(type, name) static constexpr auto name = &type##_##name;

/// The calls that all forms have, under the same names.
#define HANSEN_DETAIL_FORM_CALLS(type)                                  \
    using handle = type;                                                \
    static hansen_status create(type **out) { return type##_new(out); } \
    static void destroy(type *x) { type##_free(x); }                    \
    HANSEN_DETAIL_FORWARD(type, constant)                               \
    HANSEN_DETAIL_FORWARD(type, copy)                                   \
    HANSEN_DETAIL_FORWARD(type, neg)                                    \
    HANSEN_DETAIL_FORWARD(type, add)                                    \
    HANSEN_DETAIL_FORWARD(type, sub)                                    \
    HANSEN_DETAIL_FORWARD(type, mul)                                    \
    HANSEN_DETAIL_FORWARD(type, div)                                    \
    HANSEN_DETAIL_FORWARD(type, mixed_interval)                         \
    HANSEN_DETAIL_FORWARD(type, pown)                                   \
    HANSEN_DETAIL_FORWARD(type, apply)                                  \
    HANSEN_DETAIL_FORWARD(type, apply_binary)                           \
    HANSEN_DETAIL_FORWARD(type, range)                                  \
    HANSEN_DETAIL_FORWARD(type, format)

namespace hansen {
namespace detail {

/// The base of `Form`. `Calls` has its C functions, the type `enclosure` of its range, and `mixed_point` for the
/// type `point`.
template <class Form, class Calls> class form : public owner<typename Calls::handle, Calls::destroy> {
    using base = owner<typename Calls::handle, Calls::destroy>;
    using handle = typename Calls::handle;
    using enclosure = typename Calls::enclosure;

    template <class T> using when_operand = when<std::is_convertible<T, Form>::value>;
    template <class T> using when_other = when<std::is_convertible<T, Form>::value && !std::is_base_of<form, T>::value>;

public:
    using calls = Calls;

    /// Contains every value of the form.
    enclosure range() const { return result<typename c_type<enclosure>::type>(Calls::range, this->get()); }

    // A temporary operand lends its memory to the result. If an operation throws, no named operand has changed.
#define HANSEN_DEFINE(op, operation, reversed)                                                   \
    template <class T, when_operand<T> = 0> Form &operator op##=(const T &y) {                   \
        combine(operation, *this, y, *this);                                                     \
        return static_cast<Form &>(*this);                                                       \
    }                                                                                            \
    template <class T, when_operand<T> = 0> friend Form operator op(const Form &x, const T &y) { \
        return combined(operation, x, y);                                                        \
    }                                                                                            \
    template <class T, when_operand<T> = 0> friend Form operator op(Form &&x, const T &y) {      \
        return std::move(x op## = y);                                                            \
    }                                                                                            \
    template <class T, when_other<T> = 0> friend Form operator op(const T &y, const Form &x) {   \
        return combined(reversed, x, y);                                                         \
    }                                                                                            \
    template <class T, when_other<T> = 0> friend Form operator op(const T &y, Form &&x) {        \
        combine(reversed, x, y, x);                                                              \
        return std::move(x);                                                                     \
    }
    HANSEN_DEFINE(+, HANSEN_MIXED_ADD, HANSEN_MIXED_ADD)
    HANSEN_DEFINE(-, HANSEN_MIXED_SUB, HANSEN_MIXED_REVERSE_SUB)
    HANSEN_DEFINE(*, HANSEN_MIXED_MUL, HANSEN_MIXED_MUL)
    HANSEN_DEFINE(/, HANSEN_MIXED_DIV, HANSEN_MIXED_REVERSE_DIV)
#undef HANSEN_DEFINE

    Form operator+() const { return static_cast<const Form &>(*this); }
    Form operator-() const { return make(Calls::neg, this->get()); }

    /// A new form that `function(arguments..., out)` has set.
    template <class Function, class... Arguments> static Form make(Function function, const Arguments &...arguments) {
        Form out;
        check(function(arguments..., out.get()));
        return out;
    }

protected:
    form() : base(Calls::create) {}
    explicit form(enclosure c) : form() { check(Calls::constant(c, this->get())); }
    form(const form &x) : form() { check(Calls::copy(x.get(), this->get())); }
    form(form &&) = default;
    form &operator=(const form &x) {
        if (!this->get()) *this = form();
        check(Calls::copy(x.get(), this->get()));
        return *this;
    }
    form &operator=(form &&) = default;
    ~form() = default;

private:
    template <class T> static Form combined(std::int32_t operation, const form &x, const T &y) {
        Form out;
        combine(operation, x, y, out);
        return out;
    }

    template <class T> static void combine(std::int32_t operation, const form &x, const T &y, form &out) {
        check(call(operation, x.get(), y, out.get(), std::is_convertible<T, enclosure>()));
    }

    static hansen_status call(std::int32_t operation, const handle *x, const Form &y, handle *out, std::false_type) {
        switch (operation) {
        case HANSEN_MIXED_ADD: return Calls::add(x, y.get(), out);
        case HANSEN_MIXED_SUB: return Calls::sub(x, y.get(), out);
        case HANSEN_MIXED_MUL: return Calls::mul(x, y.get(), out);
        case HANSEN_MIXED_DIV: return Calls::div(x, y.get(), out);
        case HANSEN_MIXED_REVERSE_SUB: return Calls::sub(y.get(), x, out);
        default: return Calls::div(y.get(), x, out);
        }
    }

    template <class T>
    static hansen_status call(std::int32_t operation, const handle *x, const T &c, handle *out, std::true_type) {
        return call_mixed(operation, x, c, out, std::is_same<T, typename Calls::point>());
    }
    static hansen_status call_mixed(std::int32_t operation, const handle *x, enclosure c, handle *out,
                                    std::false_type) {
        return Calls::mixed_interval(operation, x, c, out);
    }
    static hansen_status call_mixed(std::int32_t operation, const handle *x, typename Calls::point c, handle *out,
                                    std::true_type) {
        return Calls::mixed_point(operation, x, c, out);
    }
};

template <class Form> Form apply_binary(std::int32_t function, const Form &x, const Form &y) {
    return Form::make(Form::calls::apply_binary, function, x.get(), y.get());
}

} // namespace detail

// Unlike those of intervals, the functions of forms throw where they may be undefined.
#define HANSEN_DEFINE(name, NAME)                                                      \
    template <class Form, class Calls> Form name(const detail::form<Form, Calls> &x) { \
        return Form::make(Calls::apply, HANSEN_FUNCTION_##NAME, x.get());              \
    }
HANSEN_DETAIL_FUNCTIONS(HANSEN_DEFINE)
HANSEN_DEFINE(fabs, ABS)
#undef HANSEN_DEFINE

template <class Form, class Calls> Form pown(const detail::form<Form, Calls> &x, detail::exponent n) {
    return Form::make(Calls::pown, x.get(), static_cast<std::int64_t>(n));
}

/// As with std::pow, a base may be negative if the exponent is a whole number.
template <class Form, class T, class = typename Form::calls, detail::when_number<T> = 0> Form pow(const Form &x, T y) {
    std::int64_t n = 0;
    if (detail::is_integer(y, n)) return pown(x, n);
    return detail::apply_binary<Form>(HANSEN_BINARY_FUNCTION_POW, x, y);
}

/// The linear form. A stream gets the range instead.
template <class Form, class Calls> std::string to_string(const detail::form<Form, Calls> &x) {
    return detail::text_result(Calls::format, x.get());
}
template <class Form, class Calls> std::ostream &operator<<(std::ostream &out, const detail::form<Form, Calls> &x) {
    return out << x.range();
}

} // namespace hansen

// More specialised than std::min and std::max, but behind the functions of intervals for two plain numbers.
#define HANSEN_DETAIL_FORM_BINARY(Form, name, NAME)                       \
    template <class = void> Form name(const Form &x, const Form &y) {     \
        return detail::apply_binary(HANSEN_BINARY_FUNCTION_##NAME, x, y); \
    }

// Real forms compare as the range of their difference does with 0.
#define HANSEN_DETAIL_FORM_COMPARISON(Form, op) \
    friend bool operator op(const Form &x, const Form &y) { return (x - y).range() op interval(); }
#define HANSEN_DETAIL_FORM_COMPARISONS(Form) \
    HANSEN_DETAIL_FORM_COMPARISON(Form, ==)  \
    HANSEN_DETAIL_FORM_COMPARISON(Form, !=)  \
    HANSEN_DETAIL_FORM_COMPARISON(Form, <)   \
    HANSEN_DETAIL_FORM_COMPARISON(Form, <=)  \
    HANSEN_DETAIL_FORM_COMPARISON(Form, >)   \
    HANSEN_DETAIL_FORM_COMPARISON(Form, >=)

#endif
