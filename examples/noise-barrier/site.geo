// The air round a thin screen on flat ground.
DefineConstant[ place = 2, height = 2, size = 0.45 ];
Point(1) = {-0.5, 0, 0, size};
Point(2) = {place, 0, 0, size};
Point(3) = {place + 0.6, 0, 0, size};
Point(4) = {place + 0.6, height + 0.6, 0, size};
Point(5) = {-0.5, height + 0.6, 0, size};
Point(6) = {place, height, 0, size / 30};    // the field is singular at the top of the screen
For i In {1:5}
  Line(i) = {i, i % 5 + 1};
EndFor
Line(6) = {2, 6};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Curve{6} In Surface{1};
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeMax = size;
Physical Surface("air") = {1};
Physical Curve("ground") = {1, 2};
Physical Curve("sky") = {3, 4, 5};
Physical Curve("screen") = {6};
