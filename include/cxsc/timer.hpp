// The clock that comes with ParLinSolve.
#ifndef HANSEN_CXSC_TIMER_HPP
#define HANSEN_CXSC_TIMER_HPP

#include <chrono>

// Seconds since some fixed moment.
inline double GetTime() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

#endif
