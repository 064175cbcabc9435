# The speed of interval arithmetic beside Boost.Interval, inari and the system libm.
PEER := $(BUILD)/release

.PHONY: run peer
run: $(BUILD)/intervals
	@$<

# inari has no run-time dispatch, and needs to be told of the processor.
peer:
	@RUSTFLAGS=-Ctarget-cpu=native cargo build -q --release --locked --manifest-path inari/Cargo.toml --target-dir $(BUILD)

$(BUILD)/intervals: intervals.cpp ../timing.h $(INCLUDE)/hansen.h | peer
	$(CXX) -std=c++17 -O2 -frounding-math -Wall -Wextra -pedantic -Werror -I$(INCLUDE) -I.. $< -o $@ \
	    -L$(LIBDIR) -L$(PEER) -Wl,-rpath,$(LIBDIR) -Wl,-rpath,$(PEER) -lhansen -linari_peer
