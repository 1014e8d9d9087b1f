"""One small input in each format. A comment goes where each has {}."""
JSON = """{{"kind": "lr", "degree": [1, 1], // {}
 "knots": [[0, 0, 0.5, 1, 1], [0, 0, 1, 1]],
 "splits": [{{"at": [[0, 0.5], 0.25]}}]}}
"""

LR = """# LRSPLINE SURFACE {}
2 2 4 4 1 1 0
0: [0 0 1.5 ] x [0 0 1 ] 0.5 (1)
1: [0 1.5 1.5 ] x [0 0 1 ] 1 (1)
2: [0 0 1.5 ] x [0 1 1 ] 2 (1)
3: [0 1.5 1.5 ] x [0 1 1 ] 3 (1)
0 x [0, 1] (2)
1.5 x [0, 1] (2)
[0, 1.5] x 0 (2)
[0, 1.5] x 1 (2)
0 [2] : (0, 0) x (1.5, 1) {{0, 1, 2, 3}}
"""

G2 = """293 1 0 0 # {}
0 1e-06
2 0 1.5
2 0 1
2 1 0 2 1 0 2
2 1 0 2 1 0 2
4
1 0 0.5 1 1 3 0 0 1 3 0 0 1
1 0 0.5 1 1 3 0 1 1 3 0 0 1
1 0 0.5 1 1 3 0 0 1 3 0 1 1
1 0 0.5 1 1 3 0 1 1 3 0 1 1
""".replace("1 0 0.5", "1 0\n0.5")

XML = """<?xml version="1.0"?>
<!-- {} -->
<xml><Basis type="THBSplineBasis1">
 <Basis type="BSplineBasis"><KnotVector degree="2">0 0 0 0.5 1 1 1</KnotVector></Basis>
 <box level="1">0 2</box>
</Basis></xml>
"""

# With the number of functions.
SAMPLES = {"json": (JSON, 7), "lr": (LR, 4), "g2": (G2, 4), "xml": (XML, 5)}
