// One sphere, or two that lie a hundred radii apart.
SetFactory("OpenCASCADE");
DefineConstant[radius = 1, size = 0.2, count = 1, degree = 3];
For i In {1:count}
  Sphere(i) = {100 * radius * (i - 1), 0, 0, radius};
EndFor
Physical Surface("body") = {1:count};
Mesh.MeshSizeMin = size * radius;
Mesh.MeshSizeMax = size * radius;
Mesh.ElementOrder = degree;
