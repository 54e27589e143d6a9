// A thin shell of fluid round a unit sphere. Its cells are curved to third order.
SetFactory("OpenCASCADE");
DefineConstant[ size = 0.24, radius = 1.12, order = 3 ];
Sphere(1) = {0, 0, 0, 1};
Sphere(2) = {0, 0, 0, radius};
BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
inner() = Surface In BoundingBox{-1.01, -1.01, -1.01, 1.01, 1.01, 1.01};
outer() = Surface{:};
outer() -= inner();
Physical Volume("fluid") = {3};
Physical Surface("sphere") = inner();
Physical Surface("outer") = outer();
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = order;
