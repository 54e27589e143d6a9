// An ellipse inside a larger one. The outer boundary must be convex, and may lie close to the body.
SetFactory("OpenCASCADE");
DefineConstant[length = 1, width = 0.4, gap = 0.25, size = 0.08];
Disk(1) = {0, 0, 0, length / 2 + gap, width / 2 + gap};
Disk(2) = {0, 0, 0, length / 2, width / 2};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};

inside() = Curve In BoundingBox{-length / 2 - gap / 2, -width / 2 - gap / 2, -1, length / 2 + gap / 2, width / 2 + gap / 2, 1};
outside() = Curve{:};
outside() -= inside();
Physical Surface("fluid") = {3};
Physical Curve("body") = {inside()};
Physical Curve("outer") = {outside()};

Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 3;
