#include "detail/scalars.hpp"
