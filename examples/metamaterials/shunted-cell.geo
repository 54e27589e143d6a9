// A square cell whose corners each hold a quarter of a round electrode.
DefineConstant[ a = 0.05, radius = 0.0225, size = 0.008 ];
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, a, a};
For i In {0:3}
  Disk(2 + i) = {a * (i % 2), a * Floor(i / 2), 0, radius};
EndFor
quarters() = BooleanIntersection{ Surface{2:5}; Delete; }{ Surface{1}; };
bare() = BooleanDifference{ Surface{1}; Delete; }{ Surface{quarters()}; };
BooleanFragments{ Surface{bare(), quarters()}; Delete; }{}
Physical Surface("patch") = {quarters()};
Physical Surface("bare") = {bare()};
e = 1e-5;
ends() = {0, radius, a - radius, a};
For i In {0:2}
  left() = Curve In BoundingBox{-e, ends(i) - e, -e, e, ends(i + 1) + e, e};
  right() = Curve In BoundingBox{a - e, ends(i) - e, -e, a + e, ends(i + 1) + e, e};
  bottom() = Curve In BoundingBox{ends(i) - e, -e, -e, ends(i + 1) + e, e, e};
  top() = Curve In BoundingBox{ends(i) - e, a - e, -e, ends(i + 1) + e, a + e, e};
  Periodic Curve{right()} = {left()} Translate{a, 0, 0};
  Periodic Curve{top()} = {bottom()} Translate{0, a, 0};
EndFor
Mesh.MeshSizeMax = size;
Mesh.ElementOrder = 2;
