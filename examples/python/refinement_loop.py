"""Refines an LR surface along its diagonal, and takes back each step that loses the basis."""
from fractions import Fraction

import splinecert
from splinecert.witnesses import Dependence

STEPS = 6


def first_fault(report: splinecert.Report) -> str:
    witness = report["independent"].witness
    if isinstance(witness, Dependence):
        return f"{len(witness.relation)} of the {report.functions} functions add up to zero"
    return f"the {report.functions} functions miss a spline"


def main() -> None:
    one_cell = [0, 0, 0, 0, 1, 1, 1, 1]
    mesh, = splinecert.read({"kind": "lr", "degree": [3, 3], "knots": [one_cell, one_cell]})

    for step in range(STEPS):
        # A solver would mark by its error estimate.
        centres = [Fraction(2 * i + 1, 2 ** (step + 1)) for i in range(2 ** step)]
        marks = [(centre, centre) for centre in centres]

        # The shortest lines add the fewest functions, so they are tried first.
        for strategy in ("min-span", "full-span"):
            trial = splinecert.refine(mesh, points=marks, strategy=strategy, check=False).input
            report = splinecert.check(trial, only=["independent", "complete"])
            if report.is_basis:
                print(f"step {step}: {strategy} kept, a basis of {report.functions} functions")
                mesh = trial
                break
            # An input never changes, so `mesh` is still the one from before.
            print(f"step {step}: {strategy} taken back, {first_fault(report)}")

    print(splinecert.verify(splinecert.certify(mesh), mesh))


if __name__ == "__main__":
    main()
