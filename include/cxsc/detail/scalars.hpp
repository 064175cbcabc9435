// All four kinds of number, with their sums, functions and text.
#include "functions.hpp"
#include "input.hpp"
