// A rail of 172 mm in height, as a polygon, in millimetres.
half() = {75, 75, 25, 8.25, 8.25, 36, 36, 20};
height() = {0, 11, 22, 40, 118, 135, 162, 172};
For i In {0:15}
  j = Min(i, 15 - i);
  Point(i + 1) = {(i < 8 ? 1 : -1) * half(j), height(j), 0, 14};
EndFor
For i In {1:16}
  Line(i) = {i, i % 16 + 1};
EndFor
Curve Loop(1) = {1:16};
Plane Surface(1) = {1};
Physical Surface("rail") = {1};
