"""Drives a block's AXI4-Stream ports with random stalls, and holds every word against the model.

It serves any block of a generated package that has no tuser.
"""

import random
from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from cocotb.triggers import RisingEdge
from cocotb.types import LogicArray
from tfx_qpsk import Block, Signal, Stored

PATIENCE = 1000  # cycles in which no word moves
QUIET = 50  # cycles to wait for an extra word


@dataclass(frozen=True)
class Word:
    data: int
    last: bool


def pack(signals: Mapping[str, Signal], frame: Mapping[str, Stored]) -> list[Word]:
    """Returns a frame's words. What a frame has once goes into each."""
    steps = next(len(frame[name]) for name, signal in signals.items() if not signal.per_frame)
    words = [0] * steps
    for name, signal in signals.items():
        width = signal.format.width
        for step in range(steps):
            for index, value in enumerate(frame[name] if signal.per_frame else frame[name][step]):
                words[step] |= int(value) % (1 << width) << signal.low + index * width
    return [Word(data, step == steps - 1) for step, data in enumerate(words)]


def spell(signals: Mapping[str, Signal], word: Word) -> str:
    """Spells a word's stored integers, for a message."""
    parts = []
    for name, signal in signals.items():
        width = signal.format.width
        codes = [LogicArray(word.data >> signal.low + i * width & (1 << width) - 1, width) for i in range(signal.count)]
        parts.append(f"{name} {[code.to_signed() if signal.format.signed else code.to_unsigned() for code in codes]}")
    return ", ".join(parts) + (", tlast" if word.last else "")


def read(port: Any) -> int:
    """A U or an X is a failure, and never a zero."""
    bits = str(port.value)
    assert set(bits) <= {"0", "1"}, f"{port._name} is {bits}"
    return int(bits, 2)


class Scoreboard:
    def __init__(self, dut: Any, model: Block, seed: int = 1) -> None:
        self.dut = dut
        self.model = model
        self.random = random.Random(seed)
        self.checked = 0

    async def reset(self) -> None:
        """Resets for one cycle, while a word is offered that must be ignored."""
        self.dut.rst.value = 1
        self.dut.m_axis_tready.value = 0
        self._offer(self._junk(), valid=True)
        await RisingEdge(self.dut.clk)
        self.dut.rst.value = 0
        self._offer(self._junk(), valid=False)

    async def run(self, frames: Iterable[Mapping[str, Stored]], stalls: float, cut_after: int | None = None) -> None:
        """Sends the frames, while each side stalls in that share of the cycles. A cut ends it early."""
        waiting: deque[Word] = deque()
        due: deque[Word] = deque()
        for frame in frames:
            waiting.extend(pack(self.model.inputs, frame))
            due.extend(pack(self.model.outputs, self.model.call(frame)))
        assert due, "there is nothing to check"

        offered, held = False, False
        idle = cycle = 0
        while (waiting or due or idle < QUIET) and cycle != cut_after:
            offered = offered or (bool(waiting) and self.random.random() >= stalls)
            self._offer(waiting[0] if offered else self._junk(), offered)
            ready = self.random.random() >= stalls
            self.dut.m_axis_tready.value = ready
            await RisingEdge(self.dut.clk)
            idle, cycle = idle + 1, cycle + 1

            if read(self.dut.s_axis_tready) and offered:
                waiting.popleft()
                offered, idle = False, 0
            valid = bool(read(self.dut.m_axis_tvalid))
            assert valid or not held, "m_axis_tvalid fell before its word was taken"
            if valid:
                assert due, "the block gives an extra word"
                self._compare(due[0])
            if valid and ready:
                due.popleft()
                self.checked, idle = self.checked + 1, 0
            held = valid and not ready
            assert idle < PATIENCE, f"the block hangs, with {len(due)} words due"

    def _compare(self, expected: Word) -> None:
        """A word is compared in each cycle that it waits, so it must hold too."""
        actual = Word(read(self.dut.m_axis_tdata), bool(read(self.dut.m_axis_tlast)))
        outputs = self.model.outputs
        assert actual == expected, (
            f"word {self.checked}: expected {spell(outputs, expected)}, actual {spell(outputs, actual)}"
        )

    def _junk(self) -> Word:
        return Word(self.random.getrandbits(len(self.dut.s_axis_tdata)), self.random.random() < 0.5)

    def _offer(self, word: Word, valid: bool) -> None:
        self.dut.s_axis_tvalid.value = valid
        self.dut.s_axis_tdata.value = word.data
        self.dut.s_axis_tlast.value = word.last
