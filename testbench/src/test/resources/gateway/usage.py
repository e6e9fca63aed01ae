"""What the package does beyond single frames. GatewayTest prepares the working folder."""

import shutil
import unittest
from collections.abc import Callable
from pathlib import Path

import numpy as np
import tfx_cdma4 as design
from numpy.testing import assert_array_equal


class Usage(unittest.TestCase):
    def setUp(self) -> None:
        self.decoder = design.Decoder()
        frames = design.read_vectors("cdma4", "decoder")
        # The two users' first iterations, and then their second.
        self.first, self.second = frames[:2], frames[2:4]
        self.llr = frames[0].inputs["llr"]

    def refuses(self, kind: type[Exception], message: str, action: Callable[[], object]) -> None:
        with self.assertRaises(kind) as caught:
            action()
        self.assertIn(message, str(caught.exception))

    def test_each_frame_of_a_batch_is_a_codeword_of_its_own(self) -> None:
        for frames, first in ((self.first, True), (self.second, False)):
            self.assertEqual([bool(it.inputs["first"]) for it in frames], [first, first])
            got = self.decoder.run(llr=[it.inputs["llr"] for it in frames], first=first)
            assert_array_equal(got.code_extrinsic, [it.outputs["code_extrinsic"] for it in frames])

    def test_one_matrix_serves_a_batch(self) -> None:
        frames = design.read_vectors("cdma4/vectors", "detector")[:2]
        streams = {name: [it.inputs[name] for it in frames] for name in ("input", "prior")}
        got = design.Detector().run(**streams, matrix=frames[0].inputs["matrix"])
        assert_array_equal(got.extrinsic, [it.outputs["extrinsic"] for it in frames])

    def test_any_layout_in_memory_serves(self) -> None:
        expected = self.first[0].outputs["data_posterior"]
        for llr in (np.asfortranarray(self.llr), self.llr.astype(">i2"), np.repeat(self.llr, 2, 0)[::2]):
            assert_array_equal(self.decoder.run(llr=llr).data_posterior, expected)

    def test_real_values_go_in_and_out(self) -> None:
        got = self.decoder.run_real(llr=self.llr / 4 + 0.01)
        assert_array_equal(got.data_posterior, self.first[0].outputs["data_posterior"] / 2)
        clipped = self.decoder.run_real(llr=np.full_like(self.llr, 99), clip=True)
        assert_array_equal(clipped.code_extrinsic * 4, self.decoder.run(llr=np.full_like(self.llr, 31)).code_extrinsic)

    def test_formats_round_as_the_java_model(self) -> None:
        signals = self.decoder.inputs | self.decoder.outputs
        rows = [line.split() for line in Path("quantized.txt").read_text().splitlines()]
        self.assertGreater(len(rows), 1000)
        for name, value, stored in rows:
            self.assertEqual(signals[name].format.quantize(float(value)), int(stored), (name, value))
        llr = signals["llr"].format
        self.assertEqual((str(llr), llr.width, llr.min, llr.max), ("s(6,2) half-even saturate", 6, -32, 31))

    def test_bad_input_is_named(self) -> None:
        run, llr = self.decoder.run, self.llr
        wrong = llr.astype(np.int64)
        wrong[3, 1] = 2**32
        self.refuses(ValueError, "decoder.llr[3, 1] is 4294967296, and takes the whole", lambda: run(llr=wrong))
        self.refuses(TypeError, "call run_real", lambda: run(llr=llr * 1.0))
        self.refuses(ValueError, "has the shape (2, 12), and needs (2, 2)", lambda: run(llr=llr.T))
        self.refuses(ValueError, "takes no frame of 24 steps", lambda: run(llr=np.vstack([llr, llr])))
        self.refuses(ValueError, "takes no frame of 0 steps", lambda: run(llr=llr[:0]))
        self.refuses(ValueError, "decoder.user is 2", lambda: run(llr=llr, user=2))
        self.refuses(ValueError, "decoder.first has the shape (3,)", lambda: run(llr=[llr, llr], first=[1, 1, 1]))
        self.refuses(ValueError, "cannot go on without `first`", lambda: run(llr=llr, first=False))
        self.refuses(ValueError, "holds -8 to 7.75", lambda: self.decoder.run_real(llr=llr + 40))
        self.refuses(ValueError, "is nan", lambda: self.decoder.run_real(llr=llr * np.nan, clip=True))
        self.refuses(ValueError, "has no input 'prior'", lambda: self.decoder.call({"llr": llr, "prior": llr}))

    def test_damaged_vectors_are_refused(self) -> None:
        shutil.copytree("cdma4/vectors", "damaged")
        file = Path("damaged/decoder/llr.hex")
        words = file.read_text().split()
        for damaged, message in ((words[1:], "the manifest says"), (["40", *words[1:]], "does not fit")):
            file.write_text("\n".join(damaged))
            self.refuses(ValueError, message, lambda: design.read_vectors("damaged", "decoder"))


unittest.main()
