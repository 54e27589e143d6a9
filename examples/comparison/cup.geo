// Three quarters of a hard ring, in a skin of fluid that follows it into the hollow. With round = 1 the fluid fills a circle.
DefineConstant[ round = 0 ];
r = 0.85;
Point(1) = {0, 0, 0}; Point(2) = {0, r, 0}; Point(3) = {r, 0, 0};
// The outline of the body, and then that of the skin: along the outside, round one tip, back, and round the other.
For i In {1 : 2 - round}
  h = 0.15 * i; n = 20 * i;
  For j In {0 : 3}
    a = (j + 1) * Pi / 2;
    Point(n + j) = {(r + h) * Cos(a), (r + h) * Sin(a), 0};
    Point(n + 8 - j) = {(r - h) * Cos(a), (r - h) * Sin(a), 0};
  EndFor
  Point(n + 4) = {r, h, 0}; Point(n + 9) = {h, r, 0};
  centres[] = {1, 1, 1, 3, 3, 1, 1, 1, 2, 2};
  For j In {0 : 9}
    Circle(n + j) = {n + j, centres[j], n + (j + 1) % 10};
  EndFor
  Curve Loop(i) = {n : n + 9};
EndFor
If (round)
  For j In {0 : 3}
    Point(40 + j) = {1.15 * Cos(j * Pi / 2), 1.15 * Sin(j * Pi / 2), 0};
  EndFor
  For j In {0 : 3}
    Circle(40 + j) = {40 + j, 1, 40 + (j + 1) % 4};
  EndFor
  Curve Loop(2) = {40 : 43};
EndIf
Plane Surface(1) = {2, 1};
Physical Surface("fluid") = {1};
Physical Curve("outer") = {40 : 49 - 6 * round};
Mesh.MeshSizeMax = 0.2;
Mesh.ElementOrder = 4;
