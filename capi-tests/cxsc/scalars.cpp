// Numbers, their set operations and their functions.
#include "support.hpp"
#include <cfenv>
#include <cinterval.hpp>
#include <imath.hpp>

using namespace cxsc;
using namespace std;

static void arithmetic() {
    interval a, b(3);
    a = 1.0;
    const interval third = a / b;
    CHECK(succ(Inf(third)) == Sup(third) && Inf(third) == divd(1, 3) && Sup(third) == divu(1, 3));
    CHECK(addu(1, minreal) == succ(1.0) && subd(1, minreal) == pred(1.0) && muld(minreal, 0.5) == 0);
    CHECK(2 * interval(1, 2) - 0.5 == interval(1.5, 3.5) && -interval(1, 2) == interval(-2, -1));
    a += 1, a *= interval(-1, 2), a /= real(2), a -= +a;
    CHECK(a == interval(-3, 3) && mid(a) == 0 && diam(a) == 6 && abs(a) == interval(0, 3));
    CHECK(AbsMax(interval(-4, -2)) == 4 && AbsMin(interval(-4, -2)) == 2 && RelDiam(interval(2, 3)) == 0.5);
    times2pown(a, -1076);
    CHECK(a == interval(-minreal, minreal));
    CHECK(expo(6.0) == 3 && mant(6.0) == 0.75 && comp(0.75, 3) == 6 && sign(real(-2)) == -1 &&
          _double(real(2) / 4) == 0.5);
    CHECK_THROWS(DIV_BY_ZERO, 1 / interval(0, 1));
    CHECK_THROWS(ERROR_INTERVAL_EMPTY_INTERVAL, interval(2, 1));
    CHECK_THROWS(EMPTY_INTERVAL, interval(QuietNaN) + 1);
    CHECK_THROWS(ERROR_ALL, _unchecked_interval(2, 1) * 2);
}

static void sets() {
    const interval a(1, 3), b(1, 2);
    CHECK(b <= a && !(b < a) && interval(1.5, 2) < a && a >= b && a != b && 1.0 <= a && !(1.0 < a) && a > 2);
    CHECK(in(1.0, a) && !in(b, a) && in(a, Blow(a, 0)) && Blow(a, 0.5) == interval(pred(0.0), succ(4.0)));
    CHECK((b | 5) == interval(1, 5) && (real(2) | real(1)) == b && (a & interval(2, 7)) == interval(2, 3));
    CHECK(!interval(-1, 0) && !!a && Disjoint(b, interval(3)) && !Disjoint(a, interval(3)));
    CHECK(UlpAcc(interval(1, succ(succ(1.0))), 2) && !UlpAcc(interval(1, succ(succ(1.0))), 1));
    CHECK(interval(minreal) != 0 && !(interval(-minreal) <= interval(0, 1)));
    CHECK_THROWS(ERROR_INTERVAL_EMPTY_INTERVAL, b & interval(4, 5));
    interval c = a;
    SetInf(c, 0), Sup(c) = 9, c &= interval(-1, 5), c |= 6;
    CHECK(c == interval(0, 6));
}

static void complex_numbers() {
    const complex z(1, 2), i(0, 1);
    CHECK(z * z == complex(-3, 4) && z * z / z == z && 2 * z - i == complex(2, 3) && conj(z) == 1 - 2 * i);
    CHECK(abs(complex(3, 4)) == 5 && abs2(z) == 5 && Re(divd(i, z)) < Re(divu(i, z)));
    CHECK(Re(complex(1 + 2 * Epsilon, 1) * complex(1 - 2 * Epsilon, 1)) == -4 * Epsilon * Epsilon);
    cinterval box = interval(1, 2) * i + 3;
    CHECK(box == cinterval(complex(3, 1), complex(3, 2)) && mid(box) == complex(3, 1.5) && diam(box) == i);
    box |= z;
    CHECK(z <= box && !(z < box) && Inf(box) == complex(1, 1) && SupRe(box) == 3 && in(box, Blow(box, 0.1)));
    SetIm(box, interval(0, 4));
    CHECK(z / 3 <= box / 3 && (box & interval(2, 9)) == interval(2, 3) && (z | i) == cinterval(i, z));
    CHECK_THROWS(DIV_BY_ZERO, z / (box - 2));
}

static bool is_near(const cinterval &x, const complex &z) { return z <= x && abs(diam(x)) < 1e-13; }

static void functions() {
    CHECK(sqrt(interval(4, 9)) == interval(2, 3) && sqr(interval(-2, 1)) == interval(0, 4) &&
          sqrt(interval(8), 3) == 2);
    CHECK(power(interval(-2, 1), 3) == interval(-8, 1) && pow(interval(-2), interval(3)) == -8 &&
          pow(interval(4), interval(0.5)) == 2);
    CHECK(exp(interval(1)) == E_interval && ln(interval(2)) == Ln2_interval && acos(interval(-1)) == Pi());
    CHECK(sqrt(real(2)) == Sqrt2_real && ln(real(10)) == Ln10_real && cos(interval(0, 7)) == interval(-1, 1));
    const interval x(0.75);
    for (const interval &same : {sin(asin(x)), cos(acos(x)), tan(atan(x)), cot(acot(x)), sinh(asinh(x)),
                                 acosh(cosh(x)), tanh(atanh(x)), acoth(coth(x)), lnp1(expm1(x)),
                                 log2(exp2(x)), log10(exp10(x)), sqrtx2m1(sqrt1px2(x)), sqrt1mx2(sqrt1mx2(x)),
                                 sqrtp1m1(sqr(x + 1) - 1), acoshp1(cosh(x) - 1), erf(x) + erfc(x) - 0.25}) {
        CHECK(is_near(cinterval(same), complex(0.75)));
    }
    for (const complex &z :
         {complex(0.5, 0.25), complex(1.25, -0.5), complex(0.75, 1e-9), complex(0.125, -1.5)}) {
        const cinterval w(z);
        for (const cinterval &same :
             {exp(ln(w)), sqr(sqrt(w)), asin(sin(w)), acos(cos(w)), atan(tan(w)), acot(cot(w)),
              sinh(asinh(w)), cosh(acosh(w)), tanh(atanh(w)), coth(acoth(w)), power(sqrt(w, 3), 3),
              lnp1(expm1(w)), sqr(pow(w, interval(0.5))), cos(acos(w + 2)) - 2, 2 + sin(asin(w - 2))}) {
            CHECK(z <= same && abs(diam(same)) < 1e-12);
        }
        for (const cinterval &root : sqrt_all(w, 5)) CHECK(is_near(power(root, 5), z));
    }
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, sqrt(interval(-1, 4)));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, ln(interval(0, 1)));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, tan(interval(1, 2)));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, asin(interval(0, 2)));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, pow(interval(-1, 1), interval(0.5)));
    CHECK_THROWS(STD_FKT_OUT_OF_DEF, ln(cinterval(interval(-1, 1))));
}

// A wrong digit in a table of constants would put them apart.
static void constants() {
    const interval pi = acos(interval(-1)), one(1), e = exp(one);
#define SAME(name, value) CHECK(!Disjoint(name##_interval, value) && in(name##_real, name##_interval))
    SAME(Pi, pi), SAME(Pi2, 2 * pi), SAME(Pi3, 3 * pi), SAME(Pid2, pi / 2), SAME(Pid3, pi / 3),
        SAME(Pid4, pi / 4);
    SAME(Pir, 1 / pi), SAME(Pi2r, 0.5 / pi), SAME(Pip2, sqr(pi)), SAME(SqrtPi, sqrt(pi)),
        SAME(Sqrt2Pi, sqrt(2 * pi));
    SAME(SqrtPir, 1 / sqrt(pi)), SAME(Sqrt2Pir, sqrt(0.5 / pi)), SAME(Sqrt2, sqrt(2 * one)),
        SAME(Sqrt5, sqrt(5 * one));
    SAME(Sqrt7, sqrt(7 * one)), SAME(Sqrt2r, sqrt(one / 2)), SAME(Sqrt3, sqrt(3 * one)),
        SAME(Sqrt3d2, sqrt(0.75 * one));
    SAME(Sqrt3r, sqrt(one / 3)), SAME(Ln2r, log2(e)), SAME(Ln10, ln(10 * one)), SAME(Ln10r, log10(e)),
        SAME(LnPi, ln(pi));
    SAME(Ln2Pi, ln(2 * pi)), SAME(Er, exp(-one)), SAME(Ep2, exp(2 * one)), SAME(Ep2r, exp(-2 * one)),
        SAME(EpPi, exp(pi));
    SAME(Ep2Pi, exp(2 * pi)), SAME(EpPid2, exp(pi / 2)), SAME(EpPid4, exp(pi / 4));
}

static void exact_sums() {
    dotprecision sum(1e300);
    accumulate(sum, 1e-200, 1e-200), sum += 1, sum -= 1e300;
    CHECK(sum > 1 && rnd(sum) == 1 && rnd(sum, RND_UP) == succ(1.0) &&
          interval(sum) == interval(1, succ(1.0)));
    CHECK(sign(sum - 1) == 1 && abs(-sum) == sum && !(sum - sum));
    idotprecision range(0.0);
    accumulate(range, interval(1, 2), 1e30), range += interval(0, 1);
    CHECK(Sup(range) - 2e30 == 1 && diam(range) > 1e30 && rnd(range) == interval(1e30, succ(2e30)));
    CHECK(idotprecision(Inf(range), Sup(range)) == range && 1.5e30 < range &&
          (range & interval(0, 1e30)) == 1e30);
    SetInf(range, sum);
    CHECK(sum <= range && !(0.5 <= range) && (range | 0.5) >= range);
    cdotprecision z(complex(1, 1e-30));
    accumulate(z, complex(0, 1), complex(1, 1));
    CHECK(Re(z) == 0 && Im(z) > 1 && rnd(z) == complex(0, 1) && z + conj(z) == 0);
    cidotprecision box(z);
    accumulate(box, interval(1, 2), complex(0, 1));
    CHECK(rnd(box) == cinterval(interval(0), interval(2, succ(3.0))) && InfIm(box) - 2 == 1e-30);
    CHECK(cidotprecision(Inf(box), Sup(box)) == box && cidotprecision(Re(box), Im(box)) == box);
    cinterval rounded;
    rounded = z;
    CHECK(Im(rounded) == interval(1, succ(1.0)));
    CHECK_THROWS(EMPTY_INTERVAL, idotprecision(sum, dotprecision(1)));
}

int main() {
    arithmetic();
    complex_numbers();
    functions();
    constants();
    exact_sums();
    sets();
    const interval third = interval(1) / 3;
    CHECK(fesetround(FE_UPWARD) == 0 && interval(1) / 3 == third && fegetround() == FE_UPWARD);
    return 0;
}
