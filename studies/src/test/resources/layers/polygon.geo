// A unit disk in a regular polygon of midradius 1.65.
SetFactory("OpenCASCADE");
DefineConstant[ sides = 4, size = 0.05 ];
reach = 1.65 / Cos(Pi / sides);
For i In {1:sides}
  Point(i) = {reach * Cos(2 * Pi * i / sides), reach * Sin(2 * Pi * i / sides), 0};
EndFor
For i In {1:sides}
  Line(i) = {i, i % sides + 1};
EndFor
Circle(100) = {0, 0, 0, 1};
Curve Loop(1) = {1:sides};
Curve Loop(2) = {100};
Plane Surface(1) = {1, 2};
Physical Surface("fluid") = {1};
Physical Curve("outer") = {1:sides};
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
