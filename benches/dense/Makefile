# Verified dense solves beside OpenBLAS dgesv, on one thread and on all.
INCLUDE ?= ../../include
LIBDIR ?= ../../target/release
BUILD ?= ../../target/benches
THREADS ?= $(sort 1 $(shell nproc))

.PHONY: run
run: $(BUILD)/dense
	@for t in $(THREADS); do HANSEN_NUM_THREADS=$$t OPENBLAS_NUM_THREADS=$$t $< $$t || exit 1; done

$(BUILD)/dense: dense.c ../timing.h
	@mkdir -p $(BUILD)
	$(CC) -std=gnu11 -O2 -Wall -Wextra -pedantic -Werror -I$(INCLUDE) $< -o $@ \
		-L$(LIBDIR) -Wl,-rpath,$(abspath $(LIBDIR)) -lhansen -lopenblas -lm
