# Checks the QPSK demapper of ../qpsk under cocotb 2. Install that design's package first.
#
#   make                   the Verilog, under Icarus
#   make SIM=ghdl          the VHDL, under GHDL
#   make SOURCE=my/file    another file with the same module

SIM ?= icarus
COCOTB_TOPLEVEL = qpsk_demapper
COCOTB_TEST_MODULES = test_demapper
SIM_BUILD = build/$(SIM)
COCOTB_RESULTS_FILE = build/$(SIM).xml

ifeq ($(SIM),ghdl)
  TOPLEVEL_LANG = vhdl
  SOURCE ?= ../qpsk/qpsk_demapper.vhd
  VHDL_SOURCES = $(SOURCE)
  SIM_ARGS = --ieee-asserts=disable
else
  TOPLEVEL_LANG = verilog
  SOURCE ?= ../qpsk/qpsk_demapper.v
  VERILOG_SOURCES = $(SOURCE)
endif

# cocotb would not build again for a SOURCE that is older than the last one.
.PHONY: afresh
afresh:
	rm -rf $(SIM_BUILD)
	$(MAKE) sim

include $(shell cocotb-config --makefiles)/Makefile.sim
