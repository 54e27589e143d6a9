// A unit sphere in a sphere of radius 2, or in an icosahedron of midradius 2. The planes y = 0 and z = 0 are planes
// of symmetry of both, so a quarter is meshed.
SetFactory("OpenCASCADE");
DefineConstant[ faceted = 1, size = 0.2 ];
If (faceted)
  short = 4 / (1 + Sqrt(5));
  // The quarter's corners: vertices, and the middles of the edges that the planes cut.
  Point(1) = {2, short, 0};   Point(2) = {short, 0, 2};   Point(3) = {0, 2, short};
  Point(4) = {-2, short, 0};  Point(5) = {-short, 0, 2};  Point(6) = {0, 2, 0};
  Point(7) = {2, 0, 0};       Point(8) = {-2, 0, 0};
  corners() = {1, 2, 3,  4, 5, 3,  2, 5, 3,  1, 3, 6,  4, 3, 6,  1, 2, 7,  4, 5, 8,
               7, 2, 5, 8,  7, 1, 6, 4, 8};
  counts() = {3, 3, 3, 3, 3, 3, 3, 4, 5};
  at = 0;
  For face In {0:8}
    edges() = {};
    For i In {0:counts(face) - 1}
      edges() += newl;
      Line(edges(i)) = {corners(at + i), corners(at + (i + 1) % counts(face))};
    EndFor
    at += counts(face);
    Curve Loop(100 + 2 * face) = edges();
    Plane Surface(face + 1) = {100 + 2 * face};
  EndFor
  Surface Loop(1) = {1:9} Using Sewing;
  Volume(1) = {1};
Else
  Sphere(11) = {0, 0, 0, 2};
  Box(12) = {-3, 0, 0, 6, 3, 3};
  BooleanIntersection(1) = { Volume{11}; Delete; }{ Volume{12}; Delete; };
EndIf
Sphere(2) = {0, 0, 0, 1};
BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
outer() = Abs(Boundary{ Volume{3}; });
outer() -= Surface In BoundingBox{-1.1, -1.1, -1.1, 1.1, 1.1, 1.1};
outer() -= Surface In BoundingBox{-3, -0.01, -3, 3, 0.01, 3};
outer() -= Surface In BoundingBox{-3, -3, -0.01, 3, 3, 0.01};
Physical Volume("fluid") = {3};
Physical Surface("outer") = outer();
Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
