// A unit disk in an ellipse with the semi-axes major and 1.1.
SetFactory("OpenCASCADE");
DefineConstant[ major = 1.6, size = 0.05 ];
Disk(1) = {0, 0, 0, major, 1.1};
Disk(2) = {0, 0, 0, 1};
BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };
outer() = Curve{:};
outer() -= Curve In BoundingBox{-1.01, -1.01, -1, 1.01, 1.01, 1};
Physical Surface("fluid") = {3};
Physical Curve("outer") = outer();
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
