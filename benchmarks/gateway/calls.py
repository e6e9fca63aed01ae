"""Prints the median time of a call on each block's longest vector, in and beyond the C: calls.py PACKAGE FOLDER."""

import importlib
import json
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

package = importlib.import_module(sys.argv[1])
library = package._block._C
run_in_c = library.gateway_run
in_c: list[float] = []


def timed(*arguments: object) -> object:
    start = perf_counter()
    result = run_in_c(*arguments)
    in_c.append(perf_counter() - start)
    return result


library.gateway_run = timed
for name in [*json.loads(Path(sys.argv[2], "vectors/manifest.json").read_text())["blocks"], "receiver"]:
    block = package.Block(name)
    inputs = max(
        (it.inputs for it in package.read_vectors(sys.argv[2], name)), key=lambda it: next(iter(it.values())).size
    )
    in_c.clear()
    beyond = []
    for _ in range(50):
        start = perf_counter()
        block.call(inputs)
        beyond.append(perf_counter() - start - in_c[-1])
    print(
        f"Python {sys.argv[1]} {name:12} {1000 * median(in_c):8.3f} ms in the C, {1000 * median(beyond):.3f} ms beyond"
    )
