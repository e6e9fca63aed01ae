# The reader's samples.
turbofix vectors designs/lte.tfx --stimuli noise --format real --out lte
turbofix vectors designs/cdma4.tfx --block decoder --stimuli noise --out cdma4
cp lte/vectors/receiver/input.csv samples.csv
cp lte/vectors/decoder1/llr.csv llr.txt
cp lte/vectors/decoder1/prior.csv prior.txt
cp cdma4/vectors/decoder/llr.hex .
