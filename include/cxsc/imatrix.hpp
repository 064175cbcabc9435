#include "detail/algebra.hpp"
