// A square plate with a square core, on a column of liquid.
DefineConstant[ a = 0.2, core = 0.12, depth = 0.2, cells = 2 ];
ends() = {0, (a - core) / 2, (a + core) / 2, a};
For i In {0:3}
  For j In {0:3}
    Point(1 + i + 4 * j) = {ends(i), ends(j), 0};
  EndFor
EndFor
For i In {0:2}
  For j In {0:3}
    Line(1 + i + 3 * j) = {1 + i + 4 * j, 2 + i + 4 * j};
    Line(13 + j + 4 * i) = {1 + j + 4 * i, 5 + j + 4 * i};
  EndFor
EndFor
For i In {0:2}
  For j In {0:2}
    Curve Loop(1 + i + 3 * j) = {1 + i + 3 * j, 14 + i + 4 * j, -(4 + i + 3 * j), -(13 + i + 4 * j)};
    Plane Surface(1 + i + 3 * j) = {1 + i + 3 * j};
  EndFor
EndFor
Transfinite Curve{:} = cells + 1;
Transfinite Surface{:};
Recombine Surface{:};
Extrude {0, 0, -depth} { Surface{1:9}; Layers{ {1, 1}, {0.2, 1} }; Recombine; }
Physical Surface("tungsten") = {5};
Physical Surface("epoxy") = {1:4, 6:9};
Physical Volume("water") = Volume{:};
