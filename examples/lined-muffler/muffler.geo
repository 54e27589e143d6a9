// The meridian of a chamber round a straight tube, which is perforated along it. The axis is y.
DefineConstant[ length = 0.2572, radius = 0.0822, tube = 0.0245, size = 0.035 ];
Point(1) = {0, -0.06, 0, size};
Point(2) = {tube, -0.06, 0, size};
Point(3) = {tube, 0, 0, size / 10};    // the flow turns sharply at the ends of the holes
Point(4) = {radius, 0, 0, size};
Point(5) = {radius, length, 0, size};
Point(6) = {tube, length, 0, size / 10};
Point(7) = {tube, length + 0.06, 0, size};
Point(8) = {0, length + 0.06, 0, size};
For i In {1:8}
  Line(i) = {i, i % 8 + 1};
EndFor
Line(9) = {3, 6};
Curve Loop(1) = {1, 2, 9, 6, 7, 8};
Curve Loop(2) = {3, 4, 5, -9};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Physical Surface("pipe") = {1};
Physical Surface("chamber") = {2};
Physical Curve("inlet") = {1};
Physical Curve("outlet") = {7};
Physical Curve("holes") = {9};
