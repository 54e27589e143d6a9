// The peer's mesh: a unit sphere or a can, in fluid out to the radius `start`, and in a layer from there to `end`.
SetFactory("OpenCASCADE");
DefineConstant[can = 0, size = 0.23, rim = 0.1, start = 1.12, end = 1.35, degree = 3];
If (can)
  Cylinder(1) = {0, -0.5, 0, 0, 1, 0, 0.5};
Else
  Sphere(1) = {0, 0, 0, 1};
EndIf
Sphere(2) = {0, 0, 0, start};
Sphere(3) = {0, 0, 0, end};
parts() = BooleanFragments {Volume{1:3}; Delete;} {};
Physical Surface(3) = Abs(Boundary {Volume{1};});
Physical Volume(1) = {parts(1)};
Physical Volume(2) = {parts(2)};
If (can)
  MeshSize {PointsOf {Volume{1};}} = rim;
EndIf
Delete {Volume{1};}
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = degree;
