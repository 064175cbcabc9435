// The interface of hansen_arith.hpp.
#include "support.hpp"
#include <hansen_arith.hpp>

static HansenType linear(const HansenType_vector &x) { return 3 * x[1] - x[1] + x[2] / 4 + interval(0, 1); }

template <class T> static T every_function(const T &x) {
    return sqr(x) + sqrt(x) + exp(-x) + ln(x) + sin(x) * cos(x) + tan(x) / cot(x) + asin(x) - acos(x) +
           atan(x) - acot(x) + sinh(x) + cosh(x) + tanh(x) - coth(x) + asinh(x) + acosh(1 + x) + atanh(x) +
           acoth(2 / x) - power(x, -3);
}

int main() {
    const ivector box = parsed(ivector(2), "[1,3] [4,12]");
    const HansenType_vector x = HansenVar(box);
    const HansenType y = linear(x);
    CHECK(get_fValue(y) == interval(1, 12) && get_hansenValue(y) == interval(3, 10));
    CHECK(get_hansenCoef(y) == parsed(rvector(3), "0 2 0.25") && Lb(get_midvalue(y)) == 0 &&
          get_midvalue(y)[0] == interval(6, 7));

    const interval range(0.5, 0.515625);
    const interval value = get_hansenValue(every_function(HansenVar(ivector(1) = range)[1]));
    for (const real &point : {Inf(range), mid(range), Sup(range)})
        CHECK(every_function(interval(point)) <= value);
    CHECK(diam(value) < diam(every_function(range)));

    HansenType constant(2), copy = y;
    constant = 2.0, copy = copy * constant;
    CHECK(get_hansenValue(copy) == 2 * get_hansenValue(y));
    CHECK_THROWS(DIV_BY_ZERO, 1 / (x[1] - 2));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, ln(x[1] - 2));
    CHECK_THROWS(ERROR_ALL, x[1] + HansenVar(box)[1]);
    CHECK_THROWS(ELEMENT_NOT_IN_VEC, x[3]);

    ostringstream report;
    streambuf *const console = cout.rdbuf(report.rdbuf());
    print_fhVal(linear, box);
    cout.rdbuf(console);
    for (const interval &part : {interval(1, 12), interval(3, 10), interval(0.25), interval(-4, 4)}) {
        CHECK(report.str().find(printed(part)) != string::npos);
    }
    return 0;
}
