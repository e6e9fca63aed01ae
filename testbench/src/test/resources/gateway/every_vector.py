"""Holds an installed package to each vector of its blocks: every_vector.py PACKAGE FOLDER BLOCK..."""

import importlib
import sys

import numpy as np

package = importlib.import_module(sys.argv[1])
for name in sys.argv[3:]:
    block = package.Block(name)
    words = 0
    for frame in package.read_vectors(sys.argv[2], name):
        outputs = block.call(frame.inputs)
        assert outputs.keys() == frame.outputs.keys(), name
        for signal, expected in frame.outputs.items():
            assert np.array_equal(outputs[signal], expected), (name, frame.description, signal)
        words += len(next(iter(outputs.values())))
    print(name, words)
