"""Proves or refutes, in exact arithmetic, that locally refined splines are a basis.

    report = splinecert.check("mesh.lr")
    report["independent"].holds    # True, False or None
    splinecert.basis(mesh, construction="tdhb").evaluate(points)

An input is a path, a dict as in the JSON input, or an object of `read`. The functions are named as
the program's commands are, and their keyword arguments as its flags. All release the GIL, and stop
on Ctrl-C. The page `python.md` of the manual describes them.
"""
from . import _native, witnesses
from .adapters import from_nutils, from_pyiga, nutils_order
from .bases import Basis, BasisFunction, Element, Extraction
from .commands import (basis, certify, check, compare, contains, convert, dimension, plot, refine,
                       repair, verify)
from .commands import complex as complex  # noqa: F401 (not in __all__, or it would hide Python's)
from .errors import Error, InputError, LimitError
from .inputs import Input, read
from .outputs import Conversion
from .reports import Comparison, Report, Sparsity, Verdict
from .results import (Addition, Certificate, Complex, Dimension, Mending, Picture, Refinement,
                      Repair, SpuriousForm, Step, Verification)
from .splines import BSpline, Cell, Function, Multiple, Piece, Spline

__version__ = _native.version()

__all__ = [
    "read", "check", "contains", "dimension", "compare", "certify", "verify", "repair", "refine",
    "convert", "plot", "basis", "from_nutils", "from_pyiga", "nutils_order",
    "Error", "InputError", "LimitError", "Input", "Report", "Verdict", "Sparsity", "Comparison",
    "Dimension", "Certificate", "Verification", "Repair", "Refinement", "Step", "Picture",
    "Mending", "Addition", "Conversion", "Complex", "SpuriousForm",
    "Basis", "BasisFunction", "Element", "Extraction",
    "BSpline", "Piece", "Spline", "Function", "Multiple", "Cell", "witnesses",
]
