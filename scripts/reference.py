"""Recomputes data/reference without the library, and fails where a stored value is off.

Needs mpmath, NumPy and SciPy. Numbers in brackets are equations of doi:10.3390/s25185901.
"""

import csv
import json
import sys
from collections.abc import Iterator
from itertools import accumulate, groupby
from pathlib import Path

import mpmath as mp
import numpy as np
from scipy import integrate, optimize, stats

mp.mp.dps = 60
FOLDER = Path(__file__).parent.parent / "data" / "reference"
PAPER = {"sourcePowerDbm": 40, "efficiency": 0.9, "bandwidthHz": 1e6, "noiseDbmPerHz": -174}
DRAWS = 2_000_000


def watts(dbm: float) -> mp.mpf:
    return mp.mpf(10) ** ((mp.mpf(dbm) - 30) / 10)


def harvested(network: dict, relay: int, received: mp.mpf) -> mp.mpf:
    table = network.get("harvester")
    if not table:
        return received * float(np.resize(network["efficiency"], relay + 1)[relay])
    inputs = [watts(dbm) for dbm in table["inputDbm"]]
    outputs = list(accumulate(map(mp.fmul, inputs, table["efficiency"]), max))
    if not inputs[0] <= received < inputs[-1]:
        return outputs[-1] if received >= inputs[-1] else mp.mpf(0)
    i = max(i for i, point in enumerate(inputs) if point <= received)
    part = mp.log(received / inputs[i], inputs[i + 1] / inputs[i])  # a straight line in dBm
    return outputs[i] * (outputs[i + 1] / outputs[i]) ** part


def decode_shares(network: dict, rate: mp.mpf) -> list | None:
    """The least at which each relay carries the rate (7), if the last hop then does too (8)."""
    noise = watts(network["noiseDbmPerHz"]) * network["bandwidthHz"]
    circuit = np.resize(network.get("circuitPowerDbm", -np.inf), len(network["gains"]))
    power, shares = watts(network["sourcePowerDbm"]), []
    for relay, gain in enumerate(network["gains"][:-1]):
        shares.append(max(rate / mp.log1p(power * gain / noise), network.get("minDecodeShare", 0)))
        power = (1 - shares[-1]) * harvested(network, relay, power * gain)  # (3)
        power -= watts(float(circuit[relay]))
        if power <= 0:
            return None
    return shares if mp.log1p(power * network["gains"][-1] / noise) >= rate else None


def optimum(network: dict) -> tuple[mp.mpf, list]:
    """Throughput (9) and decode shares, by bisection on the logarithm of the hop rate."""
    network = PAPER | network
    low, high = mp.mpf(-1e5), mp.mpf(10)
    if not decode_shares(network, mp.exp(low)):
        return mp.mpf(0), []
    while high - low > 1e-30:
        middle = (low + high) / 2
        low, high = (middle, high) if decode_shares(network, mp.exp(middle)) else (low, middle)
    throughput = mp.exp(low) * network["bandwidthHz"] / len(network["gains"])
    return throughput, decode_shares(network, mp.exp(low))


def peak_snrs(network: dict, gains: np.ndarray) -> np.ndarray:
    """B_k of (5) and (6), along the last axis."""
    source = watts(network["sourcePowerDbm"]) / watts(network["noiseDbmPerHz"])
    efficiencies = np.append(1, np.resize(network["efficiency"], gains.shape[-1] - 1))
    return float(source / network["bandwidthHz"]) * np.cumprod(gains * efficiencies, axis=-1)


def mean_gains(relays: int) -> np.ndarray:
    """10 m in equal hops at 2.4 GHz: free space to 1 m, then an exponent of 3.8."""
    at_one_metre = (299_792_458 / (4 * np.pi * 2.4e9)) ** 2
    return np.full(relays + 1, at_one_metre * (10 / (relays + 1)) ** -3.8)


def free_slots(network: dict) -> float:
    """By SLSQP, over ln(rate), the slots' logarithms and the log-odds of harvesting."""
    snrs = peak_snrs(PAPER | network, np.array(network["gains"]))
    hops = len(snrs)

    def log_rates(point: np.ndarray) -> np.ndarray:
        slots = np.exp(np.append(0, point[1:hops]))
        slots /= slots.sum()
        odds = np.exp(point[hops:])
        snr = snrs * np.cumprod(np.append(1, odds / (1 + odds))) * slots[0] / slots
        return np.log(slots * np.append(1 / (1 + odds), 1) * np.log1p(snr))

    start = np.zeros(2 * hops - 1)
    start[0] = log_rates(start).min()
    best = optimize.minimize(
        lambda point: -point[0],
        start,
        constraints={"type": "ineq", "fun": lambda point: log_rates(point) - point[0]},
        method="SLSQP",
        jac="3-point",
        options={"ftol": 1e-15, "maxiter": 1000},
    )
    return PAPER["bandwidthHz"] * np.exp(log_rates(best.x).min())


def fading(scenario: dict) -> stats.rv_continuous:
    """The law of a hop's power gain over its nominal one."""
    if scenario["fading"] == "none":
        return stats.lognorm(scenario["shadowingDb"] * np.log(10) / 10)
    if scenario["fading"] == "rician":
        factor = scenario["ricianKFactor"]
        return stats.ncx2(2, 2 * factor, scale=0.5 / (factor + 1))
    shape = scenario.get("nakagamiM", 1)  # Rayleigh's is 1
    return stats.gamma(shape, scale=1 / shape)


def outage(case: dict) -> float:
    """For one relay at a fixed share, by quadrature over the first hop's gain."""
    law, share = fading(case["scenario"]), float(case["scheme"].removeprefix("fixed-"))
    first, second = peak_snrs(PAPER, mean_gains(1))
    rate = 2 * case["throughput"] / PAPER["bandwidthHz"]
    least, product = np.expm1(rate / (1 - share)) / first, np.expm1(rate) / (second * share)
    success = integrate.quad(
        lambda h: law.pdf(h) * law.sf(product / h), least, np.inf, epsrel=1e-11
    )
    return 1 - success[0]


def hop_rates(snrs: np.ndarray, scheme: str) -> np.ndarray:
    """The slowest hop's rate in each draw of snrs[hop, draw]."""
    if scheme != "optimal":
        share = float(scheme.removeprefix("fixed-"))
        rates = np.log1p(snrs * share ** np.arange(len(snrs))[:, None])
        return np.minimum((1 - share) * rates[:-1].min(axis=0), rates[-1])
    low, step = np.zeros(snrs.shape[1]), np.log1p(snrs[-1])
    for _ in range(25):
        step /= 2
        kept = 1.0
        for snr in snrs[:-1]:
            kept = kept * np.maximum(1 - (low + step) / np.log1p(snr * kept), 1e-30)
        low += step * (np.log1p(snrs[-1] * kept) >= low + step)
    return low


def mean_deviations() -> Iterator[float]:
    """Each stored mean and deviation against new draws, in standard errors of the difference."""
    random = np.random.default_rng(1)
    rows = csv.DictReader((FOLDER / "means.csv").read_text().splitlines())
    for (relays, dbm, efficiency), group in groupby(rows, lambda row: list(row.values())[:3]):
        hops = int(relays) + 1
        gains = fading({"fading": "rician", "ricianKFactor": 7}).rvs(
            size=(DRAWS, hops), random_state=random
        )
        network = PAPER | {"sourcePowerDbm": float(dbm), "efficiency": float(efficiency)}
        snrs = peak_snrs(network, gains * mean_gains(hops - 1)).T.copy()
        for row in group:
            values = hop_rates(snrs, row["scheme"]) * PAPER["bandwidthHz"] / hops
            mean, sd = values.mean(), values.std()
            spread_of_sd = ((values - mean) ** 2).std() / (2 * sd)
            yield abs(mean - float(row["mean"])) / (sd * np.sqrt(2 / DRAWS))
            yield abs(sd - float(row["sd_per_draw"])) / (spread_of_sd * np.sqrt(2 / DRAWS))


def error(stored: float, computed: mp.mpf) -> float:
    """Relative, down to where a double loses digits."""
    return float(abs(stored - computed) / max(abs(computed), sys.float_info.min))


def optimum_errors() -> Iterator[float]:
    for case in json.loads((FOLDER / "optima.json").read_text()):
        throughput, shares = optimum(case["network"])
        stored = case["optimum"]
        yield error(stored["throughput"], throughput)
        yield error(stored["logThroughput"], mp.log(throughput))
        yield from map(error, stored["decodeShares"], shares)
        yield from map(error, stored["harvestShares"], [1 - share for share in shares])


def main() -> None:
    wider = json.loads((FOLDER / "wider-model.json").read_text())
    relays = (error(c["throughput"], optimum(c["network"])[0]) for c in wider["relays"])
    slots = (error(c["throughput"], free_slots(c["network"])) for c in wider["freeSlots"])
    checks = [
        ("optima.json (relative)", optimum_errors(), 1e-12),
        ("wider-model.json, relays (relative)", relays, 1e-12),
        ("wider-model.json, freeSlots (relative)", slots, 1e-7),
        ("wider-model.json, outage", (abs(c["outage"] - outage(c)) for c in wider["outage"]), 1e-7),
        ("means.csv (standard errors)", mean_deviations(), 4),
    ]
    agreed = True
    for name, found, limit in checks:
        errors = np.fromiter(found, float)
        print(f"{name}: {errors.size} values, off by at most {errors.max():.2g}; limit {limit:g}")
        agreed &= errors.max() <= limit
    sys.exit(0 if agreed else "The stored values do not agree")


if __name__ == "__main__":
    main()
