// A capsule of 1 m in radius and 6 m in length, in a sheath of water.
SetFactory("OpenCASCADE");
For i In {0:1}
  r = 1 + 0.25 * i;
  Cylinder(11) = {0, 0, -2, 0, 0, 4, r};
  Sphere(12) = {0, 0, 2, r, 0, Pi / 2};
  Sphere(13) = {0, 0, -2, r, -Pi / 2, 0};
  BooleanUnion(1 + i) = {Volume{11}; Delete;} {Volume{12, 13}; Delete;};
EndFor
BooleanDifference(3) = {Volume{2}; Delete;} {Volume{1}; Delete;};
hull() = Surface In BoundingBox {-1.1, -1.1, -3.1, 1.1, 1.1, 3.1};
outer() = Surface{:};
outer() -= hull();
Physical Volume("water") = {3};
Physical Surface("hull") = {hull()};
Physical Surface("outer") = {outer()};
Mesh.MeshSizeMax = 0.26;
Mesh.ElementOrder = 3;
