# A run with failed frames.
turbofix sim designs/cdma4.tfx --ebn0 0
# The dumps of the reader's own core.
turbofix vectors designs/stbc-cdma-k4-drake.tfx --block receiver --receiver-frames 100 --ebn0 6 --out drake
cp -r drake/vectors/receiver my-dumps
