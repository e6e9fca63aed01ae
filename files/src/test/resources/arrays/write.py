"""Writes the arrays that BinaryFormsTest reads. It needs NumPy and SciPy; the tests do not."""
import numpy as np
import scipy.io

table = np.array([[-1, 2, -3], [4, 5, -6]])
for name, array, version in [
    ("i2-big", table.astype(">i2"), 1),
    ("i8-fortran", np.asfortranarray(table.astype("<i8")), 2),
    ("f2", table.astype("<f2"), 3),
    ("f4-big-fortran", np.asfortranarray(table.astype(">f4")), 1),
    ("c8", np.array([-1 + 2j, -3 + 4j, 5 - 6j], "<c8"), 1),
    ("cube-fortran", np.asfortranarray(np.arange(24, dtype="u1").reshape(2, 3, 4)), 1),
    ("bool", np.array([True, False, True]), 1),
    ("records", np.zeros(2, "i1,f4"), 1),
]:
    with open(name + ".npy", "wb") as file:
        np.lib.format.write_array(file, array, (version, 0))
scipy.io.savemat("one.mat", {"note": "text", "y": table.astype(float)})
scipy.io.savemat(
    "several.mat",
    {
        "llr": table.astype("i1").ravel(),
        "z": np.array([-1 + 2j, -3 + 4j, 5 - 6j]),
        "a": np.array([[-1.0], [-3], [5]]),
        "s": {"b": np.array([2.0, 4, -6])},
        "order": np.array([3, 1, 4, 2], "u2"),
    },
    do_compression=True,
)
