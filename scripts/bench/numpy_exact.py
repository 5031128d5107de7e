"""The exact method over arrays of networks in the paper's scenario, written for speed."""

import numpy as np

BANDWIDTH_HZ = 1e6
EFFICIENCY = 0.9
SOURCE_SNR = 10 ** ((40 + 174) / 10) / BANDWIDTH_HZ
# So many networks at a time stay in the processor's cache.
CHUNK = 8192
# Newton's error after a step this small (relative) is about its square.
LAST_STEP = 1e-7


def solve_chunk(gains: np.ndarray, decode_shares: np.ndarray | None = None) -> np.ndarray:
    """The optimal throughputs of gains[hop, network], which it overwrites with B_k.

    Newton's method on the common hop rate, from above. It has no safeguard, which weak chains
    do not need, and stops with an error where it would.
    """
    hops, size = gains.shape
    gains[0] *= SOURCE_SNR
    for hop in range(1, hops):
        gains[hop] *= gains[hop - 1]
        gains[hop] *= EFFICIENCY
    first = 1 / np.log1p(gains[0])
    rate = np.log1p(gains[-1])
    kept, slope, snr, capacity, share = np.empty((5, size))

    for _ in range(20):
        # kept is the product of the harvest shares so far, and slope is -d ln(kept) / d rate.
        np.multiply(rate, first, out=share)
        np.subtract(1, share, out=kept)
        np.divide(first, kept, out=slope)
        if decode_shares is not None:
            decode_shares[0] = share
        for hop in range(1, hops):
            np.multiply(gains[hop], kept, out=snr)
            np.log1p(snr, out=capacity)
            np.add(snr, 1, out=share)
            snr /= share
            snr *= slope  # -d capacity / d rate
            if hop == hops - 1:
                break
            np.divide(rate, capacity, out=share)
            if decode_shares is not None:
                decode_shares[hop] = share
            snr *= share
            snr += 1
            np.subtract(1, share, out=share)
            kept *= share
            share *= capacity
            snr /= share
            slope += snr
        capacity -= rate
        snr += 1
        capacity /= snr
        rate += capacity
        capacity /= rate
        if max(capacity.max(), -capacity.min()) < LAST_STEP:
            rate *= BANDWIDTH_HZ / hops
            return rate
    raise ArithmeticError("Newton's method did not converge")
