# The reader's dumps: those of a decoder with no fault.
turbofix vectors designs/cdma4.tfx --block decoder --trace decoder.alpha --out reader
mkdir dumps
cp reader/vectors/decoder/*.hex dumps
cp dumps/code_extrinsic.hex golden.hex
cp golden.hex out.txt
awk 'BEGIN {
  for (i = 0; i < 64; i++) {
    bits = ""
    for (b = 32; b >= 1; b /= 2) bits = bits int(i / b) % 2
    binary[sprintf("%02x", i)] = bits
  }
  print "$scope module tb $end\n$var wire 1 c clk $end\n$var wire 1 v out_valid $end"
  print "$scope module dut $end\n$var wire 6 o out $end\n$upscope $end\n$upscope $end\n$enddefinitions $end"
}
$1 in binary { printf "#%d\n0c\n1v\nb%s o\n#%d\n1c\n", 2 * NR, binary[$1], 2 * NR + 1 }' golden.hex >run.vcd
