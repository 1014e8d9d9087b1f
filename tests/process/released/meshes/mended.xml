<?xml version="1.0" encoding="UTF-8"?>
<xml>
 <Geometry type="THBSpline2" id="0">
  <Basis type="THBSplineBasis2" manualLevels="false">
   <Basis type="TensorBSplineBasis2">
    <Basis type="BSplineBasis" index="0">
     <KnotVector degree="1">0 0 1 1</KnotVector>
    </Basis>
    <Basis type="BSplineBasis" index="1">
     <KnotVector degree="2">0 0 0 0.25 0.75 1 1 1</KnotVector>
    </Basis>
   </Basis>
   <box level="1">0 0 2 2</box>
   <box level="1">0 4 2 6</box>
  </Basis>
  <coefs geoDim="2">
0 0.125
1 0.125
0 0.5
1 0.5
0 0.875
1 0.875
0 0
0.5 0
1 0
0 0.0625
0.5 0.0625
1 0.0625
0 0.9375
0.5 0.9375
1 0.9375
0 1
0.5 1
1 1
  </coefs>
 </Geometry>
 <Geometry type="THBSpline2" id="1">
  <Basis type="THBSplineBasis2" manualLevels="false">
   <Basis type="TensorBSplineBasis2">
    <Basis type="BSplineBasis" index="0">
     <KnotVector degree="1">0 0 1 1</KnotVector>
    </Basis>
    <Basis type="BSplineBasis" index="1">
     <KnotVector degree="2">0 0 0 0.25 0.75 1 1 1</KnotVector>
    </Basis>
   </Basis>
   <box level="1">0 0 2 2</box>
   <box level="1">0 4 2 6</box>
  </Basis>
  <coefs geoDim="2">
1 0.875
2 0.875
1 0.5
2 0.5
1 0.125
2 0.125
1 1
1.5 1
2 1
1 0.9375
1.5 0.9375
2 0.9375
1 0.0625
1.5 0.0625
2 0.0625
1 0
1.5 0
2 0
  </coefs>
 </Geometry>
 <MultiPatch parDim="2" id="2">
  <patches type="id_range">0 1</patches>
  <interfaces>0 2 1 1 0 1 1 0</interfaces>
 </MultiPatch>
</xml>
