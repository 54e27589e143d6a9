// The meridian of a spheroid six times as long as it is wide, in a hull that hugs it. The axis is y.
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 3.3, 0.8};
Disk(2) = {0, 0, 0, 3, 0.5};
Rotate {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Surface{1, 2}; }
Rectangle(3) = {-1, -4, 0, 1, 8};
BooleanDifference(4) = { Surface{1}; Delete; }{ Surface{2, 3}; Delete; };
outer() = Curve{:};
outer() -= Curve In BoundingBox{-0.01, -3.01, -1, 0.51, 3.01, 1};
outer() -= Curve In BoundingBox{-0.01, -4, -1, 0.01, 4, 1};
Physical Surface("fluid") = {4};
Physical Curve("outer") = outer();
Mesh.MeshSizeMax = 0.15;
Mesh.MeshSizeFromCurvature = 16;
Mesh.ElementOrder = 3;
