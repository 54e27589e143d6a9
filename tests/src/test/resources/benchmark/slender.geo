// A hull with round ends, 60 m long and 7 m wide, in a sheath of water two cells thick.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.255 ];
For shell In {0:1}
  radius = 3.5 + 2 * size * shell;
  Cylinder(10 * shell + 1) = {-26.5, 0, 0, 53, 0, 0, radius};
  Sphere(10 * shell + 2) = {-26.5, 0, 0, radius};
  Sphere(10 * shell + 3) = {26.5, 0, 0, radius};
  Rotate {{0, 1, 0}, {-26.5, 0, 0}, Pi / 2} { Volume{10 * shell + 2}; }
  Rotate {{0, 1, 0}, {26.5, 0, 0}, Pi / 2} { Volume{10 * shell + 3}; }
  BooleanUnion(10 * shell + 4) = { Volume{10 * shell + 1}; Delete; }{ Volume{10 * shell + 2, 10 * shell + 3}; Delete; };
EndFor
BooleanDifference(30) = { Volume{14}; Delete; }{ Volume{4}; Delete; };
outer() = Surface{:};
outer() -= Surface In BoundingBox{-30.1, -3.6, -3.6, 30.1, 3.6, 3.6};
Physical Volume("water") = {30};
Physical Surface("outer") = outer();
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
