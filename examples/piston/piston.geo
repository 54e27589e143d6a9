// The meridian of a dome of air over a piston of radius 0.1 m in a baffle. The axis is y.
DefineConstant[ radius = 0.1, dome = 0.14, size = 0.02 ];
Point(1) = {0, 0, 0, size};
Point(2) = {radius, 0, 0, size / 8};    // the velocity jumps at the piston's edge
Point(3) = {dome, 0, 0, size};
Point(4) = {0, dome, 0, size};
Line(1) = {1, 2};
Line(2) = {2, 3};
Circle(3) = {3, 1, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Surface("air") = {1};
Physical Curve("piston") = {1};
Physical Curve("dome") = {3};
Mesh.ElementOrder = 2;
