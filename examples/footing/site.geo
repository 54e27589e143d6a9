// The meridian of a round footing on a layer of soil over rock. x is the radius, and y points up.
radius = 2; depth = 6; reach = 8; base = 9; size = 2;
Point(1) = {0, 0, 0, size};       Point(2) = {radius, 0, 0, size}; Point(3) = {reach, 0, 0, size};
Point(4) = {reach, -depth, 0, size}; Point(5) = {0, -depth, 0, size};
Point(6) = {reach, -base, 0, size};  Point(7) = {0, -base, 0, size};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Line(6) = {4, 6}; Line(7) = {6, 7}; Line(8) = {7, 5};
Curve Loop(1) = {1, 2, 3, 4, 5}; Plane Surface(1) = {1};
Curve Loop(2) = {-4, 6, 7, 8};   Plane Surface(2) = {2};
Physical Surface("soil") = {1};
Physical Surface("rock") = {2};
Physical Curve("footing") = {1};
Physical Curve("outer") = {3, 6, 7};
