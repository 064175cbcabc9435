// Nanoseconds per operation on 4,096 random operands. libhansen is called through the shared
// library; Boost.Interval (default policies) and inari are inlined into their loops.
#include "timing.h"

#include <algorithm>
#include <boost/numeric/interval.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <hansen.h>
#include <random>
#include <vector>

struct Operands;
extern "C" {
Operands *inari_operands(size_t, const hansen_interval *, const hansen_interval *);
void inari_free(Operands *), inari_add(Operands *), inari_mul(Operands *), inari_div(Operands *);
void inari_sqrt(Operands *), inari_exp(Operands *), inari_log(Operands *), inari_sin(Operands *);
}

namespace {

constexpr int COUNT = 4096;
using Job = std::function<void()>;
using BoostInterval = boost::numeric::interval<double>;

hansen_interval a[COUNT], b[COUNT], positive[COUNT], unit[COUNT], out[COUNT];
BoostInterval boost_a[COUNT], boost_b[COUNT], boost_out[COUNT];
double x[COUNT], y[COUNT], z[COUNT];

void require(hansen_status status) {
    if (status != HANSEN_OK) {
        std::fprintf(stderr, "%s\n", hansen_last_error());
        std::exit(1);
    }
}

template <class Step> Job each(Step step) {
    return [step] {
        for (int i = 0; i < COUNT; i++) step(i);
        __asm__ volatile("" : : "r"(out), "r"(boost_out), "r"(z) : "memory");
    };
}

// The jobs take turns, so that a change in the load of the machine meets them all.
std::vector<double> nanoseconds(const std::vector<Job> &jobs, int turns = 100) {
    std::vector<double> best(jobs.size(), 1e300);
    for (int turn = 0; turn < turns; turn++) {
        for (size_t k = 0; k < jobs.size(); k++) {
            double seconds;
            BEST_OF(seconds, 3, jobs[k]());
            best[k] = std::min(best[k], seconds * 1e9 / COUNT);
        }
    }
    return best;
}

template <auto Call, auto ArrayCall, class Operator> void arithmetic_row(const char *name, Job inari) {
    auto t = nanoseconds({each([](int i) { out[i] = Call(a[i], b[i]); }),
                          [] { require(ArrayCall(COUNT, a, 1, b, 1, out, 1)); },
                          each([](int i) { boost_out[i] = Operator()(boost_a[i], boost_b[i]); }), inari});
    std::printf("| %s | %.1f | %.2f | %.1f | %.1f | %.3f | %.3f |\n", name, t[0], t[1], t[2], t[3], t[0] / t[2],
                t[1] / t[2]);
}

template <auto Call, double (*Point)(double)>
void function_row(const char *name, const hansen_interval *operands, Job inari) {
    auto t = nanoseconds({each([operands](int i) { out[i] = Call(operands[i]); }),
                          each([operands](int i) { z[i] = Point(operands[i].lo); })});
    std::printf("| %s | %.1f | %.1f | ", name, t[0], t[1]);
    if (inari) std::printf("%.1f", nanoseconds({inari}, 3)[0]);
    std::printf(" | %.1f |\n", t[0] / t[1]);
}

void sums() {
    hansen_accumulator *sum;
    require(hansen_accumulator_new(&sum));
    auto plain = [] {
        double total = 0;
        for (int i = 0; i < COUNT; i++) total += x[i] * y[i];
        __asm__ volatile("" : : "g"(total) : "memory");
    };
    auto exact = [sum] {
        require(hansen_accumulator_clear(sum));
        require(hansen_accumulator_add_dot(sum, COUNT, x, 1, y, 1));
        require(hansen_accumulator_round(sum, HANSEN_ROUNDING_NEAREST, z));
    };
    auto t = nanoseconds({plain, exact, [sum] { require(hansen_accumulator_add_interval_dot(sum, COUNT, a, 1, b, 1)); },
                          [] { require(hansen_interval_dot(COUNT, a, 1, b, 1, out)); },
                          [] { require(hansen_interval_matvec(64, 64, a, 64, b, 1, out, 1)); },
                          [] { require(hansen_interval_matmul(64, 64, 64, a, 64, b, 64, out, 64)); }});
    t.back() /= 64;
    const char *names[] = {"plain loop on doubles", "exact dot",                      "exact interval dot",
                           "interval dot",          "interval matrix-vector, 64 x 64", "interval matrix-matrix, 64 x 64"};
    std::printf("\n| per term | ns | / plain loop |\n| --- | --- | --- |\n");
    for (size_t k = 0; k < t.size(); k++) std::printf("| %s | %.2f | %.1f |\n", names[k], t[k], t[k] / t[0]);
    hansen_accumulator_free(sum);
}

} // namespace

int main() {
    std::mt19937_64 engine(1);
    auto uniform = [&](double lo, double hi) { return std::uniform_real_distribution<double>(lo, hi)(engine); };
    auto draw = [&](double lo, double hi) {
        double centre = uniform(lo, hi), radius = std::abs(centre) * uniform(0, 0.05);
        return hansen_interval{centre - radius, centre + radius};
    };
    for (int i = 0; i < COUNT; i++) {
        a[i] = draw(-10, 10), b[i] = draw(-10, 10), positive[i] = draw(0, 100), unit[i] = draw(-0.9, 0.9);
        boost_a[i].assign(a[i].lo, a[i].hi), boost_b[i].assign(b[i].lo, b[i].hi);
        x[i] = uniform(-10, 10), y[i] = uniform(-10, 10);
    }
    Operands *mixed = inari_operands(COUNT, a, b), *above_zero = inari_operands(COUNT, positive, b);

    std::printf("Intervals, ns per operation, on the %s path\n\n", hansen_dispatch());
    std::printf("| | one call | array element | Boost | inari | call / Boost | element / Boost |\n");
    std::printf("| --- | --- | --- | --- | --- | --- | --- |\n");
    arithmetic_row<hansen_interval_add, hansen_interval_array_add, std::plus<>>("add", [=] { inari_add(mixed); });
    arithmetic_row<hansen_interval_mul, hansen_interval_array_mul, std::multiplies<>>("mul", [=] { inari_mul(mixed); });
    arithmetic_row<hansen_interval_div, hansen_interval_array_div, std::divides<>>("div", [=] { inari_div(mixed); });

    std::printf("\n| | one call | libm, one point | inari | call / libm |\n| --- | --- | --- | --- | --- |\n");
    function_row<hansen_interval_sqrt, sqrt>("sqrt", positive, [=] { inari_sqrt(above_zero); });
    function_row<hansen_interval_exp, exp>("exp", a, [=] { inari_exp(mixed); });
    function_row<hansen_interval_log, log>("log", positive, [=] { inari_log(above_zero); });
    function_row<hansen_interval_sin, sin>("sin", a, [=] { inari_sin(mixed); });
    function_row<hansen_interval_tan, tan>("tan", unit, nullptr);
    function_row<hansen_interval_atan, atan>("atan", a, nullptr);
    function_row<hansen_interval_asin, asin>("asin", unit, nullptr);
    function_row<hansen_interval_sinh, sinh>("sinh", a, nullptr);
    function_row<hansen_interval_log10, log10>("log10", positive, nullptr);
    function_row<hansen_interval_erf, erf>("erf", unit, nullptr);
    sums();
    inari_free(mixed);
    inari_free(above_zero);
}
