"""Solves -Δu = f on the unit square adaptively, with TDHB-splines that are zero on the boundary.

All that the solver knows of the splines is their Bézier extraction. For degree p, the error in the
gradient should fall as the number of functions to the power -p/2.
"""
import math
import sys
from typing import Any

import numpy as np
import scipy.sparse as sparse  # type: ignore
import scipy.sparse.linalg  # type: ignore

import splinecert

P = int(sys.argv[1]) if len(sys.argv) > 1 else 2
NODES, WEIGHTS = np.polynomial.legendre.leggauss(P + 3)  # type: ignore
NODES, WEIGHTS = (NODES + 1) / 2, np.kron(WEIGHTS, WEIGHTS) / 4
T = np.polynomial.Polynomial([0, 1])
BERNSTEIN = [math.comb(P, i) * T**i * (1 - T)**(P - i) for i in range(P + 1)]
TABLES = [np.array([b.deriv(order)(NODES) for b in BERNSTEIN]).T for order in range(3)]


def peak(t: Any) -> tuple[Any, Any, Any]:
    """A function and two derivatives. The solution is peak(x) peak(y)."""
    g, s, a = np.exp(-100 * (t - 0.3)**2), -200 * (t - 0.3), t * (1 - t)
    return a * g, (1 - 2 * t + a * s) * g, (-2 + 2 * (1 - 2 * t) * s + a * (s * s - 200)) * g


def solve(basis: splinecert.Basis) -> tuple[float, Any, Any]:
    """Returns the error, and for each element an estimate of its share and its box."""
    boxes = np.array([np.transpose([own.low, own.high]) for own in basis.elements()])
    h = boxes[:, 0, 1] - boxes[:, 0, 0]
    extraction = basis.extraction().matrix

    def derivative(i: int, j: int) -> Any:
        """Of each function at each Gauss point. The first direction varies fastest."""
        return sparse.kron(sparse.diags(h**-(i + j)), np.kron(TABLES[j], TABLES[i])) @ extraction.T

    x = peak((boxes[:, 0, :1] + np.outer(h, np.tile(NODES, len(NODES)))).ravel())
    y = peak((boxes[:, 1, :1] + np.outer(h, np.repeat(NODES, len(NODES)))).ravel())
    area, f = np.kron(h**2, WEIGHTS), -x[2] * y[0] - x[0] * y[2]
    dx, dy = derivative(1, 0), derivative(0, 1)
    stiffness = dx.T @ sparse.diags(area) @ dx + dy.T @ sparse.diags(area) @ dy
    u = scipy.sparse.linalg.spsolve(stiffness.tocsc(), derivative(0, 0).T @ (area * f))

    error = math.sqrt(area @ ((dx @ u - x[1] * y[0])**2 + (dy @ u - x[0] * y[1])**2))
    residual = f + (derivative(2, 0) + derivative(0, 2)) @ u
    return error, h**2 * (area * residual**2).reshape(len(h), -1).sum(axis=1), boxes


def main() -> None:
    knots = {"from": 0, "to": 1, "spans": 8}
    mesh, = splinecert.read({"kind": "hierarchical", "degree": [P, P], "knots": [knots, knots]})
    sizes: list[int] = []
    errors: list[float] = []
    while not sizes or sizes[-1] < 5000:
        report = splinecert.check(mesh, construction="tdhb", vanish="all", only=["independent"])
        if not report.holds:  # The matrix would be singular.
            sys.exit(str(report))
        basis = splinecert.basis(mesh, construction="tdhb", vanish="all")
        error, estimates, boxes = solve(basis)
        sizes.append(len(basis))
        errors.append(error)
        print(f"{len(basis):6} functions, error {error:.2e}")

        # Mark the worst elements, until they have 80% of the estimate.
        worst = np.argsort(-estimates)
        marked = worst[:np.searchsorted(np.cumsum(estimates[worst]), 0.8 * estimates.sum()) + 1]
        mesh = splinecert.refine(mesh, cells=boxes[marked], construction="tdhb", check=False).input

    order = -np.polyfit(np.log(sizes[-4:]), np.log(errors[-4:]), 1)[0]
    print(f"order {order:.2f}, where {P / 2} is expected")


if __name__ == "__main__":
    main()
