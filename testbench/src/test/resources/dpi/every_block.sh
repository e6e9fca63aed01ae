# Builds and runs every_block.sv, beside the designs and the example's build/runtime.o.
set -e
include=$(verilator --getenv VERILATOR_ROOT)/include
verilator --cc --main --timing --unroll-stmts 1 --Mdir every --top-module every_block \
  mud/dpi/*.sv vit/dpi/*.sv lte/dpi/*.sv wnra/dpi/*.sv every_block.sv \
  mud/rtl/*.v vit/rtl/*.v lte/rtl/*.v wnra/rtl/*.v
for design in mud vit lte wnra; do
  cc -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -c -I$design/c \
    -isystem "$include/vltstd" $design/c/*.c $design/dpi/*.c
done
cat every/*.cpp >every/all.cc
c++ -std=c++20 -w -I"$include" -I"$include/vltstd" -o every/run every/all.cc ./*.o build/runtime.o -pthread
every/run
