"""Solves problem (16) with IPOPT and SLSQP. JSON goes in on stdin and out on stdout.

A problem is ln B_1 ... ln B_(K+1) and the barrier method's own starting point [x_1 ... x_K, y].
Both peers see y shifted to start at 0, so that every variable is of order 1.
"""

import json
import sys
import time
from collections.abc import Callable

import casadi
import numpy as np
import scipy
from scipy.optimize import minimize

# A solver maps (ln B, start) to (x, seconds for the solve alone).
Solver = Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, float]]

# Below this ln(SNR), ln(1 + SNR) equals the SNR in double precision.
LOG_LINEAR_SNR = -37.0


def constraints(relays: int) -> tuple[casadi.SX, casadi.SX, casadi.SX]:
    """The variables, the parameters [ln B, y's shift], and f_1 ... f_(K+1)."""
    point = casadi.SX.sym("point", relays + 1)
    parameters = casadi.SX.sym("parameters", relays + 2)
    x, y = point[:relays], point[relays] + parameters[relays + 1]
    log_snr = parameters[: relays + 1] + casadi.cumsum(casadi.vertcat(0, x))
    clipped = casadi.fmax(log_snr, LOG_LINEAR_SNR)
    v = -casadi.log(casadi.log1p(casadi.exp(clipped))) - (log_snr - clipped)
    u = casadi.vertcat(-casadi.log(-casadi.expm1(x)), 0)
    return point, parameters, y + u + v


def ipopt(relays: int) -> Solver:
    point, parameters, f = constraints(relays)
    settings = {
        # The fastest settings we found that are as accurate as the barrier method.
        "tol": 1e-5 if relays <= 5 else 5e-7,
        "mu_strategy": "monotone",
        "fast_step_computation": "yes",
        "min_refinement_steps": 0,
        "mumps_scaling": 0,
        "mumps_permuting_scaling": 0,
        "bound_relax_factor": 0,  # f has no value at x >= 0
        "print_level": 0,
        "sb": "yes",
    }
    solver = casadi.nlpsol(
        "ipopt",
        "ipopt",
        {"x": point, "p": parameters, "f": -point[relays], "g": f},
        {"ipopt": settings, "print_time": False, "record_time": True, "calc_lam_p": False},
    )
    upper = np.append(np.zeros(relays), np.inf)

    def solve(log_snrs: np.ndarray, start: np.ndarray) -> tuple[np.ndarray, float]:
        shifted = np.append(start[:-1], 0)
        result = solver(x0=shifted, p=np.append(log_snrs, start[-1]), ubx=upper, ubg=0)
        # CasADi's own clock leaves Python's call overhead out.
        return result["x"].full().ravel()[:-1], solver.stats()["t_wall_total"]

    return solve


def slsqp(relays: int) -> Solver:
    before = np.tril(np.ones((relays + 1, relays)), -1)  # sums x_1 ... x_(k-1) for hop k
    gradient = np.append(np.zeros(relays), -1.0)
    # The slope of u is 1/|x|. This bound keeps it in check and costs at most 1e-6 in all.
    bounds = [(-50, -1e-6 / relays)] * relays + [(None, None)]

    def slack(point: np.ndarray, log_snrs: np.ndarray, shift: float) -> np.ndarray:
        log_snr = log_snrs + before @ point[:-1]
        clipped = np.maximum(log_snr, LOG_LINEAR_SNR)
        log_rate = np.log(np.log1p(np.exp(clipped))) + log_snr - clipped
        log_rate[:-1] += np.log(-np.expm1(point[:-1]))
        return log_rate - point[-1] - shift

    def jacobian(point: np.ndarray, log_snrs: np.ndarray, _shift: float) -> np.ndarray:
        snr = np.exp(np.maximum(log_snrs + before @ point[:-1], LOG_LINEAR_SNR))
        by_x = before * (snr / ((1 + snr) * np.log1p(snr)))[:, None]
        np.fill_diagonal(by_x, -1 / np.expm1(-point[:-1]))
        return np.column_stack([by_x, -np.ones(relays + 1)])

    def solve(log_snrs: np.ndarray, start: np.ndarray) -> tuple[np.ndarray, float]:
        shifted = np.append(start[:-1], 0)
        feasible = {"type": "ineq", "fun": slack, "jac": jacobian, "args": (log_snrs, start[-1])}
        began = time.perf_counter()
        result = minimize(
            lambda point: -point[-1],
            shifted,
            jac=lambda _: gradient,
            method="SLSQP",
            bounds=bounds,
            constraints=feasible,
            options={"ftol": 1e-9, "maxiter": 500},
        )
        return result.x[:-1], time.perf_counter() - began

    return solve


def run(solve: Solver, problems: list[dict]) -> dict:
    inputs = [(np.array(p["logPeakSnrs"]), np.array(p["start"])) for p in problems]
    solve(*inputs[0])  # warm-up
    # The fastest of three passes, as for our own methods.
    passes = [[solve(*given) for given in inputs] for _ in range(3)]
    return {
        "seconds": min(np.mean([seconds for _, seconds in results]) for results in passes),
        "points": [x.tolist() for x, _ in passes[0]],
    }


def main() -> None:
    problems = json.load(sys.stdin)
    relays = len(problems[0]["start"]) - 1
    results = {
        f"IPOPT (CasADi {casadi.__version__})": run(ipopt(relays), problems),
        f"SLSQP (SciPy {scipy.__version__})": run(slsqp(relays), problems),
    }
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main()
