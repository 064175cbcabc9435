#include "fastlss.hpp"
