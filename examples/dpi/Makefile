# Checks the decoder of cdma4.tfx against its C model, through DPI-C, under Verilator.
#
#   make                          generates the design if need be, builds, and runs
#   make PLUSARGS=+seed=2         other stimuli
#   make RTL=my/folder            your own tfx_decoder

GENERATED = build/cdma4
RTL = $(GENERATED)/rtl
TEST = decoder_test
PLUSARGS =
VERILATOR = verilator
INCLUDE = $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include
CFLAGS = -std=c99 -O2 -Wall -Wextra
CXXFLAGS = -O0 -w

MODULE = tfx_decoder

# The settings of Verilator's own makefile. VL_TIME_CONTEXT spares the linker a weak symbol.
configured = $(shell sed -n 's/^$(1) *= *//p' "$(INCLUDE)/verilated.mk")
COMPILE = $(CXX) -std=c++20 $(call configured,CFG_CXXFLAGS_COROUTINES) -DVL_TIME_CONTEXT $(CXXFLAGS) \
  -I"$(INCLUDE)" -I"$(INCLUDE)/vltstd"

.PHONY: run simulator clean
.DELETE_ON_ERROR:

# A run that ends early gives no verdict, so only a PASS line passes.
run: simulator
	@build/$(TEST) $(PLUSARGS) >build/log 2>&1; status=$$?; cat build/log; \
	  test $$status = 0 && grep -q '^PASS: ' build/log && ! grep -q '^FAIL: ' build/log

# These are the steps of `verilator --binary`, whose own makefile refuses a path with spaces.
simulator: build/runtime.o
	test -d "$(GENERATED)" || ../../turbofix generate ../../designs/cdma4.tfx --out "$(GENERATED)"
	rm -rf build/model
	$(VERILATOR) --cc --main --timing --unroll-stmts 1 --Mdir build/model --top-module $(TEST) \
	  "$(GENERATED)"/dpi/$(MODULE)_*.sv "$(GENERATED)/dpi/tfx_stream_rules.sv" $(TEST).sv "$(RTL)"/*.v
	cat build/model/*.cpp >build/model/all.cc
	$(CC) $(CFLAGS) -c -o build/c_model.o "$(GENERATED)/c/$(MODULE).c"
	$(CC) $(CFLAGS) -c -o build/wrapper.o -I"$(GENERATED)/c" -I"$(INCLUDE)/vltstd" \
	  "$(GENERATED)/dpi/$(MODULE)_dpi.c"
	$(COMPILE) -o build/$(TEST) build/model/all.cc build/c_model.o build/wrapper.o $< \
	  $(call configured,CFG_LDLIBS_THREADS)

build/runtime.o:
	mkdir -p build
	printf '#include "verilated%s.cpp"\n' "" _threads _timing _dpi | $(COMPILE) -c -o $@ -x c++ -

clean:
	rm -rf build
