"""The best fixed ratios as one would find them in SciPy: Nelder–Mead over a NumPy simulation.

Arguments: relays, the source's SNR in dB, draws, and an outage target in nat/s (0 for the mean).
The hops are Rayleigh with unit mean gain. Every trial sees the same draws.
"""

import json
import sys
import time

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

EFFICIENCY = 0.9
BANDWIDTH_HZ = 1e6


def throughputs(peak_snrs: np.ndarray, ratios: np.ndarray) -> np.ndarray:
    """Equation (9) for each draw, from the B_k of (12)–(14)."""
    passed_on = np.concatenate([[1], np.cumprod(ratios)])
    decode_shares = np.append(1 - ratios, 1)
    rates = decode_shares[:, None] * np.log1p(peak_snrs * passed_on[:, None])
    return BANDWIDTH_HZ * rates.min(axis=0) / len(rates)


def main() -> None:
    relays = int(sys.argv[1])
    snr = 10 ** (float(sys.argv[2]) / 10)
    draws = int(sys.argv[3])
    target = float(sys.argv[4])

    began = time.perf_counter()
    gains = np.random.Generator(np.random.SFC64(1)).standard_exponential((relays + 1, draws))
    peak_snrs = snr * np.cumprod(gains, axis=0) * EFFICIENCY ** np.arange(relays + 1)[:, None]

    def loss(log_odds: np.ndarray) -> float:
        values = throughputs(peak_snrs, expit(log_odds))
        return np.log(np.mean(values < target)) if target else -np.log(values.mean())

    # SciPy's own first simplex about 0 is too small to see any change in an outage.
    simplex = np.vstack([np.zeros(relays), np.eye(relays)])
    options = {"initial_simplex": simplex, "xatol": 1e-2, "fatol": 1e-5}
    found = minimize(loss, simplex[0], method="Nelder-Mead", options=options)
    seconds = time.perf_counter() - began
    json.dump({"ratios": expit(found.x).tolist(), "seconds": seconds}, sys.stdout)


if __name__ == "__main__":
    main()
