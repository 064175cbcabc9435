CFLAGS := -std=gnu11 -O2 -Wall -Wextra -pedantic -Werror -I$(INCLUDE) -I.. -I../../capi-tests

run: $(BUILD)/sharpness $(BUILD)/iteration_matrix
	@for program in $^; do $$program || exit 1; done

$(BUILD)/%: %.c ../timing.h ../../capi-tests/cases.h $(INCLUDE)/hansen.h
	$(CC) $(CFLAGS) $< -o $@ -L$(LIBDIR) -lhansen -Wl,-rpath,$(LIBDIR) -lm
