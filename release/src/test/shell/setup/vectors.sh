# A run with failed frames.
turbofix sim designs/cdma4.tfx --ebn0 0
# The reader's samples.
turbofix vectors designs/lte.tfx --stimuli noise --format real --out lte
cp lte/vectors/receiver/input.csv samples.csv
cp lte/vectors/decoder1/llr.csv llr.txt
cp lte/vectors/decoder1/prior.csv prior.txt
