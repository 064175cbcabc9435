# Needs INCLUDE (the folder of hansen.h), LIBDIR (the folder of the release libhansen.so) and BUILD.

.PHONY: run
run: $(BUILD)/forms
	$<

$(BUILD)/forms: forms.c ../timing.h
	mkdir -p $(BUILD)
	$(CC) -std=gnu11 -O2 -Wall -Wextra -pedantic -Werror -I$(INCLUDE) $< -o $@ \
	    -L$(LIBDIR) -Wl,-rpath,$(abspath $(LIBDIR)) -lhansen -lm
