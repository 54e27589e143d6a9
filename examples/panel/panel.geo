// A panel in a baffle in the plane z = 0, with a thin box of air on each side.
DefineConstant[ a = 0.35, b = 0.22, gap = 0.04, cells = 5 ];
x[] = {-gap, 0, a, a + gap};
y[] = {-gap, 0, b, b + gap};
nx[] = {1, cells, 1};
ny[] = {1, Round(cells * b / a), 1};
edges[] = {}; wall[] = {};
Point(1) = {x[0], y[0], 0};
p = 1;
For i In {0:2}
  made[] = Extrude {x[i + 1] - x[i], 0, 0} { Point{p}; Layers{nx[i]}; };
  p = made[0];
  edges[] += made[1];
EndFor
For i In {0:2}
  edge = edges[i];
  For j In {0:2}
    made[] = Extrude {0, y[j + 1] - y[j], 0} { Curve{edge}; Layers{ny[j]}; Recombine; };
    edge = made[0];
    wall[] += made[1];
  EndFor
EndFor
Extrude {0, 0, gap} { Surface{wall[]}; Layers{1}; Recombine; }
Extrude {0, 0, -gap} { Surface{wall[]}; Layers{1}; Recombine; }
front[] = Volume In BoundingBox{-1, -1, -1, 1, 1, 1e-6};
back[] = Volume In BoundingBox{-1, -1, -1e-6, 1, 1, 1};
source[] = Abs(CombinedBoundary{ Volume{front[]}; }); source[] -= wall[];
receiver[] = Abs(CombinedBoundary{ Volume{back[]}; }); receiver[] -= wall[];
Physical Volume("air") = {front[], back[]};
Physical Surface("plate") = {wall[4]};
Physical Surface("baffle") = {wall[{0:3}], wall[{5:8}]};
Physical Surface("source_side") = {source[]};
Physical Surface("receiver_side") = {receiver[]};
Physical Curve("edges") = Abs(Boundary{ Surface{wall[4]}; });
