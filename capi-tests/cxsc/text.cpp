// Input and output in C-XSC's text format.
#include "support.hpp"
#include <cimatrix.hpp>

using namespace cxsc;
using namespace std;

static void output() {
    const interval third = interval(1) / 3;
    CHECK(printed(third) == "[  0.333333,  0.333334]" && printed(-third) == "[ -0.333334, -0.333333]");
    CHECK(printed(real(1234.5)) == "1.234500E+003" && printed(real(1e-5)) == "1.000000E-005");
    CHECK(printed(complex(1, -2)) == "(  1.000000, -2.000000)" && printed(-Infinity) == "<-Infinity>");
    cout << SaveOpt << SetPrecision(23, 15) << Scientific;
    CHECK(printed(third) == "[ 3.333333333333333E-001, 3.333333333333334E-001]" &&
          GetPrecision(DIGITS) == 15);
    cout << SaveOpt << Fixed << SetPrecision(0, 2);
    CHECK(printed(real(0.125)) == "0.12" && printed(real(-0.001)) == "0.00" &&
          printed(real(9.999)) == "10.00");
    CHECK(printed(cinterval(third, interval(-1e-9, 1e-9))) == "([0.33,0.34],[-0.01,0.01])");
    cout << RndDown << ForceSign << LeftJust << SetPrecision(7);
    CHECK(printed(real(0.126)) == "+0.12  " && printed(real(-0.121)) == "-0.13  ");
    cout << RndUp << Blank;
    CHECK(printed(real(0.121)) == " 0.13  ");
    cout << RestoreOpt;
    CHECK(printed(real(1)) == " 1.000000000000000E+000");
    cout << SetDotPrecision(0, 24);
    CHECK(printed(dotprecision(1) + 1e-22) == "1.000000000000000000000100E+0000");
    CHECK(printed(idotprecision(interval(-1, 2)) + 1e-40) ==
          "[-1.000000000000000000000000E+0000,2.000000000000000000000001E+0000]");
    cout << RestoreOpt << RestoreOpt;
    string text = "x =";
    text << real(2) << third;
    CHECK(text == "x =  2.000000[  0.333333,  0.333334]");
    CHECK(printed(parsed(rmatrix(2, 2), "1 2 3 4")) == "  1.000000   2.000000 \n  3.000000   4.000000 \n");
    CHECK(printed(parsed(rvector(2), "1, 2")) == "  1.000000\n  2.000000\n");
}

static void input() {
    const interval tenth = interval(1) / 10;
    for (const char *text : {"[0.1,0.1]", " [ 1e-1 ,\n.1 ]", "0.1 0.1", "[0.1]", "0.1", "[+0.1 1.E-001]"}) {
        CHECK(parsed(interval(), text) == tenth);
    }
    real x;
    cin >> RndDown;
    "0.1" >> x;
    CHECK(x == Inf(tenth) && parsed(interval(), "[0.1,0.1]") == tenth);
    string text = "0.1 [1,2](3,-4) ([1,2],[3,4]) rest";
    interval range;
    complex z;
    cinterval box;
    text >> RndUp >> x >> range >> z >> box >> RndNext;
    CHECK(x == Sup(tenth) && range == interval(1, 2) && z == complex(3, -4) && text == " rest");
    CHECK(box == cinterval(range, interval(3, 4)));
    const idotprecision sum = parsed(idotprecision(), "[0.1,0.1]");
    CHECK(rnd(sum) == tenth && diam(sum) > 0 && diam(sum) < 1e-300);

    cout << SaveOpt << Hex;
    CHECK(printed(real(-1.5)) == "-18000000000000e3FF" &&
          parsed(interval(), printed(tenth).c_str()) == tenth);
    cout << RestoreOpt;

    for (const char *bad : {"", "x", "[1,", "[1,2", "[1e,2]"}) {
        istringstream stream(bad);
        CHECK(!(stream >> range) && range == interval(1, 2));
        CHECK_THROWS(ERROR_ALL, bad >> range);
    }
    CHECK_THROWS(ERROR_INTERVAL_EMPTY_INTERVAL, "[2,1]" >> range);
}

int main() {
    output();
    input();
    return 0;
}
