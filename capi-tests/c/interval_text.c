/* Intervals, complex intervals and doubles to and from text. */
#include "check.h"

#include <locale.h>

int main(void) {
    char text[64];
    int64_t length;
    double down, up;
    hansen_interval x;
    hansen_complex_interval z;
    setlocale(LC_ALL, "");

    CHECK_OK(hansen_interval_parse("\xef\xbb\xbf 1d-1\r\n", &x));
    CHECK(x.lo == 0x1.9999999999999p-4 && x.hi == 0x1.999999999999ap-4);
    CHECK_OK(hansen_double_parse("0.1", HANSEN_ROUNDING_DOWN, &down));
    CHECK_OK(hansen_double_parse("1/10", HANSEN_ROUNDING_UP, &up));
    CHECK_FAILS(hansen_interval_parse("0,1", &x), HANSEN_ERROR_SYNTAX, "decimal comma");
    CHECK_FAILS(hansen_interval_parse("[2, 1]", &x), HANSEN_ERROR_REVERSED_RANGE, "lower bound first");
    CHECK_FAILS(hansen_interval_parse("\xff\xfe[", &x), HANSEN_ERROR_SYNTAX, "UTF-8");
    CHECK_FAILS(hansen_double_parse("1", 4, &up), HANSEN_ERROR_INVALID_ARGUMENT, "`rounding`");
    CHECK(x.lo == down && x.hi == up);

    CHECK_OK(hansen_interval_format(x, HANSEN_NOTATION_FIXED, 3, text, sizeof text, NULL));
    CHECK(!strcmp(text, "[0.099, 0.101]"));
    CHECK_OK(hansen_interval_format(x, HANSEN_NOTATION_EXACT, 0, text, sizeof text, NULL));
    CHECK(!strcmp(text, "[0x1.9999999999999p-4, 0x1.999999999999ap-4]"));
    CHECK_OK(hansen_interval_format(x, HANSEN_NOTATION_FIXED, 100000, NULL, 0, &length));
    CHECK(length == 200008);
    CHECK_FAILS(hansen_interval_format(x, HANSEN_NOTATION_FIXED, 3, text, 14, &length), HANSEN_ERROR_BUFFER_TOO_SMALL, "15");
    CHECK_FAILS(hansen_interval_format(x, 0, 100001, text, sizeof text, NULL), HANSEN_ERROR_LIMIT_EXCEEDED, "`precision`");
    CHECK_OK(hansen_double_format(-0.1, HANSEN_NOTATION_SCIENTIFIC, 2, HANSEN_ROUNDING_DOWN, text, sizeof text, NULL));
    CHECK(!strcmp(text, "-1.01e-01"));

    CHECK_OK(hansen_complex_interval_parse("([1, 2], 3.56?1)", &z));
    CHECK_OK(hansen_complex_interval_format(z, HANSEN_NOTATION_GENERAL, 2, text, sizeof text, NULL));
    CHECK(!strcmp(text, "([1, 2], [3.5, 3.6])"));
    CHECK_FAILS(hansen_complex_interval_parse("(1,5, 2)", &z), HANSEN_ERROR_SYNTAX, "decimal comma");
    return 0;
}
