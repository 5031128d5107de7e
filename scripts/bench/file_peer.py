"""`swipt solve FILE` in pandas and NumPy, with no check of the input.

Arguments: "matrix" or "table", the file, and where to write a row for each network, if anywhere.
"""

import sys

import numpy as np
import pandas as pd
from numpy_exact import CHUNK, solve_chunk


def read_gains(layout: str, path: str) -> np.ndarray:
    """gains[network, hop]"""
    if layout == "matrix":
        return pd.read_csv(path, header=None, dtype=float).to_numpy()
    table = pd.read_csv(path, dtype={"sample": np.int32, "hop": np.int16, "gain": float})
    samples, hops = table["sample"].to_numpy(), table["hop"].to_numpy()
    gains = np.empty((samples.max(), hops.max()))
    gains[samples - 1, hops - 1] = table["gain"].to_numpy()  # far cheaper than a pivot
    return gains


def main() -> None:
    layout, path, *out = sys.argv[1:]
    gains = read_gains(layout, path)
    count, hops = gains.shape
    throughputs = np.empty(count)
    decode = np.empty((hops - 1, count)) if out else None
    for start in range(0, count, CHUNK):
        part = slice(start, start + CHUNK)
        throughputs[part] = solve_chunk(gains[part].T.copy(), decode[:, part] if out else None)

    if out:
        columns = {"throughput": throughputs, "log_throughput": np.log(throughputs)}
        for name, shares in [("harvest", 1 - decode), ("decode", decode)]:
            columns |= {f"{name}_share_{k + 1}": share for k, share in enumerate(shares)}
        pd.DataFrame(columns, copy=False).to_csv(out[0], index_label="sample")
        return
    print("Mean", throughputs.mean(), "+-", 1.96 * throughputs.std(ddof=1) / np.sqrt(count))
    print(np.percentile(throughputs, [0, 1, 5, 25, 50, 75, 95, 99, 100], overwrite_input=True))


if __name__ == "__main__":
    main()
