# A run with failed frames.
turbofix sim designs/cdma4.tfx --ebn0 0
# The dumps of the reader's own core.
turbofix vectors designs/stbc-cdma-k4-drake.tfx --block receiver --receiver-frames 100 --ebn0 6 --out drake
cp -r drake/vectors/receiver my-dumps
# The reader's samples.
turbofix vectors designs/lte.tfx --stimuli noise --format real --out lte
turbofix vectors designs/cdma4.tfx --block decoder --stimuli noise --out cdma4
cp lte/vectors/receiver/input.csv samples.csv
cp lte/vectors/decoder1/llr.csv llr.txt
cp lte/vectors/decoder1/prior.csv prior.txt
cp cdma4/vectors/decoder/llr.hex .
