"""Checks the QPSK demapper of ../qpsk, in Verilog or in VHDL, against the generated package."""

from typing import Any

import cocotb
import numpy as np
from cocotb.clock import Clock
from tfx_qpsk import Demapper, Stored

from scoreboard import Scoreboard


def random_frames(count: int, seed: int) -> list[dict[str, Stored]]:
    """Frames of any length, with any code of each input's format."""
    model, random = Demapper(), np.random.default_rng(seed)
    return [
        {
            name: random.integers(-signal.format.max - 1, signal.format.max + 1, signal.shape(steps), np.int32)
            for name, signal in model.inputs.items()
        }
        for steps in random.integers(1, model.steps + 1, count).tolist()
    ]


async def start(dut: Any) -> Scoreboard:
    Clock(dut.clk, 10, "ns").start(start_high=False)
    scoreboard = Scoreboard(dut, Demapper())
    await scoreboard.reset()
    return scoreboard


@cocotb.test()
async def at_full_rate(dut: Any) -> None:
    scoreboard = await start(dut)
    await scoreboard.run(random_frames(40, seed=1), stalls=0)


@cocotb.test()
async def with_stalls(dut: Any) -> None:
    scoreboard = await start(dut)
    await scoreboard.run(random_frames(20, seed=2), stalls=0.4)


@cocotb.test()
async def after_resets_in_mid_frame(dut: Any) -> None:
    scoreboard = await start(dut)
    for cycles in range(1, 12):
        await scoreboard.run(random_frames(3, seed=cycles), stalls=0.2, cut_after=cycles)
        await scoreboard.reset()
    await scoreboard.run(random_frames(1, seed=3), stalls=0)
