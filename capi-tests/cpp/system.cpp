// Systems with parameters: every way to assemble, the results, and callbacks that cancel or throw.
#include "check.hpp"

#include <thread>

static_assert(!std::is_copy_constructible<linear_system>::value && !std::is_copy_constructible<solution>::value, "");
static_assert(std::is_nothrow_move_constructible<linear_system>::value, "");

static const double spring[] = {1, -1, -1, 1};

/// `assemble` adds k (2, -1; -1, 1): two springs in a row. A unit load at the end gives x = (1 / k, 2 / k).
template <class Assemble> static bool gives_two_springs(Assemble assemble) {
    linear_system chain(2);
    chain.add_parameter("k", {1, 1.25});
    chain.add_load("1", {1}, {1});
    assemble(chain);
    const std::vector<interval> x = solve(chain).outer();
    return x.size() == 2 && near(x[0], "[0.8, 1]", 0.1) && near(x[1], "[1.6, 2]", 0.2);
}
#define EXPECT_TWO_SPRINGS(...) EXPECT(gives_two_springs([&](linear_system &s) { __VA_ARGS__; }))

template <class Index> static void assembly_with_indices() {
    using list = std::vector<Index>;
    const Index fixed = static_cast<Index>(-1);
    EXPECT_TWO_SPRINGS(s.add_element("k", list{fixed, 0}, spring), s.add_element("k", list{0, 1}, spring));
    EXPECT_TWO_SPRINGS(s.add_elements({"k", "k"}, 2, list{fixed, 0, 0, 1}, {1, -1, 1, 1, -1, 1}, layout::packed_lower));
    EXPECT_TWO_SPRINGS(s.add_triplets("k", list{0, 1, 1}, list{0, 0, 1}, {2, -1, 1}, symmetry::symmetric));
    EXPECT_TWO_SPRINGS(s.add_triplets("k", list{0, 1, 1}, {0, 0, 1}, {2, -1, 1}, symmetry::symmetric));
    EXPECT_TWO_SPRINGS(s.add_interval_triplets("k", list{0, 0, 1, 1}, list{0, 1, 0, 1}, {2, -1, -1, 1}));
    EXPECT_TWO_SPRINGS(s.add_csr("k", list{0, 2, 4}, list{0, 1, 0, 1}, {2, -1, -1, 1}));
    EXPECT_TWO_SPRINGS(s.set_index_base(1), s.add_csr("k", list{1, 3, 5}, list{1, 2, 1, 2}, {2, -1, -1, 1}));
}

template <class Form> static void assembly_with_forms() {
    parameters set;
    const Form k = Form::variable(set, set.add("k", {1, 1.25}));
    EXPECT_TWO_SPRINGS(s.add_entry(0, 0, 2 * k), s.add_entry(0, 1, -k), s.add_entry(1, 0, -k), s.add_entry(1, 1, k),
                       s.add_rhs(0, k), s.add_rhs(0, "-k"));
}

static void other_assembly() {
    const matrix<double> k = {{2, -1}, {-1, 1}};
    const int ends[] = {0, 1};
    EXPECT_TWO_SPRINGS(s.add_matrix("k", k));
    EXPECT_TWO_SPRINGS(s.set_matrix_error(1e-9), s.add_interval_matrix(std::string("k"), matrix<interval>(k)));
    EXPECT_TWO_SPRINGS(s.add_entry(0, 0, "k + 1"), s.add_entry(0, 0, -1), s.add_element("k", {ends, 2}, {spring, 4}),
                       s.add_rhs(0, 0), s.add_rhs(1, 2.0), s.add_interval_load("2", {1}, {-1}));

    linear_system z = linear_system::complex(1, 1);
    z.add_complex_parameter("w", {interval(2, 4), 0});
    z.add_entry(0, 0, complex_generalized(std::complex<double>(0, 2)));
    z.add_rhs(0, "w");
    z.add_rhs(0, complex_generalized(2));
    EXPECT(near(solve(z).outer().at(1), "[-3, -2]", 1e-9));
}

static void sizes_are_checked() {
    linear_system s(2, 3);
    EXPECT(s.rows() == 2 && s.cols() == 3);
    EXPECT_THROW(mismatch, "element matrix is 3, but must be 4", s.add_element("1", {0, 1}, {1, 2, 3}));
    EXPECT_THROW(mismatch, "dofs", s.add_elements({"1", "1"}, 2, {0, 1}, spring));
    EXPECT_THROW(mismatch, "element matrices", s.add_elements({"1"}, 2, {0, 1}, spring, layout::packed_upper));
    EXPECT_THROW(mismatch, "columns", s.add_matrix("1", matrix<double>(2, 2)));
    EXPECT_THROW(mismatch, "values", s.add_triplets("1", {0, 1}, {0}, {1, 2}));
    EXPECT_THROW(mismatch, "row_starts", s.add_csr("1", {0, 1}, {0}, {1}));
    EXPECT_THROW(index_out_of_range, "row_starts[2]", s.add_csr("1", {0, 1, 2}, {0}, {1}));
    EXPECT_THROW(mismatch, "values", s.add_load("1", {0, 1}, {1}));
    EXPECT_THROW(mismatch, "values", s.add_output({0}, {1, 2}));
    EXPECT_THROW(unknown_name, "q", s.add_entry(0, 0, "q"));
    EXPECT_THROW(invalid_argument, "", options().set_tolerance(-1));
    EXPECT_THROW(singular, "", solve(linear_system(1)));
}

static void results() {
    linear_system bar(2);
    bar.add_parameter("k", {2, 4});
    bar.add_parameter("unused", {0, 1});
    bar.add_element("k", {0, 1}, spring);
    bar.prescribe(0, "0");
    bar.add_rhs(1, "4");
    bar.select_load_case(1);
    bar.add_rhs(1, "8");
    bar.add_output({}, {});
    bar.extend_output("3", {1}, {1});
    bar.add_reaction_output({0});
    const linear_system moved = std::move(bar);
    EXPECT_THROW(null_pointer, "", solve(bar));

    const solution r = solve(moved, options().set_tolerance(1e-3).set_threads(1).set_time_limit(600));
    EXPECT(r.size() == 4 && near(r.outer()[0], "[3, 6]", 0.01) && near(r.outer()[3], "-8", 4));
    EXPECT(subset(r.inner()[2], interval(6, 12)) && wid(r.inner()[2]) > 5.9 && std::abs(r.nominal()[0] - 4) < 1e-9);
    EXPECT(r.parameter_count() == 2 && same(r.extreme_parameters(0, extreme::upper)[0], 2) && r.shares(0)[0] > 0.99);
    EXPECT(r.sharpness() >= 1 && !r.note().empty() && r.method() != method::automatic);
    EXPECT(solve(moved, options().set_method(method::kolev)).method() == method::kolev);
}

/// Its extremes lie inside the box, so refinement takes many steps.
static linear_system slow_to_refine() {
    linear_system s(1);
    s.add_parameter("p", {0, 3});
    s.add_parameter("q", {0, 3});
    s.add_entry(0, 0, "9 + sin(p * q)");
    s.add_rhs(0, "cos(p - 2 * q) + p * (3 - p)");
    return s;
}

static void callbacks() {
    const linear_system s = slow_to_refine();
    options settings;
    EXPECT(solve(s, settings.set_tolerance(1e-12).set_work_limit(2)).stop() == stop::work_limit);
    settings.set_work_limit(1000);

    // Once with and once without an enclosure to return.
    for (const bool waits : {true, false}) {
        const auto is_due = [=](double fraction) { return !waits || fraction >= 1; };
        int thrown = 0, caught = 0;
        settings.set_progress(
            [&](double fraction, double) { return is_due(fraction) ? throw ++thrown : progress::proceed; });
        try {
            solve(s, settings);
        } catch (int number) {
            caught = number;
        }
        EXPECT(thrown == 1 && caught == 1);
    }
    settings.set_progress([](double fraction, double) { return fraction >= 1 ? progress::cancel : progress::proceed; });
    EXPECT(solve(s, settings).stop() == stop::cancelled);

    // Threads that share options each get their own exception.
    settings.set_progress([](double, double) -> progress { throw std::this_thread::get_id(); });
    std::vector<std::thread> threads;
    bool own[4] = {};
    for (bool &result : own) {
        threads.emplace_back([&] {
            try {
                solve(s, settings);
            } catch (std::thread::id id) {
                result = id == std::this_thread::get_id();
            }
        });
    }
    for (std::thread &thread : threads) thread.join();
    EXPECT(own[0] && own[1] && own[2] && own[3]);
}

int main() {
    assembly_with_indices<std::int32_t>();
    assembly_with_indices<std::int64_t>();
    assembly_with_indices<std::size_t>();
    assembly_with_forms<generalized>();
    assembly_with_forms<affine>();
    other_assembly();
    sizes_are_checked();
    results();
    callbacks();
}
