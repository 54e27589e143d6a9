// Half the section of a tunnel of radius 3 m, with a lining of 0.25 m, whose centre is 9 m under the surface.
size = 3;
Point(1) = {0, 0, 0, size}; Point(2) = {12, 0, 0, size}; Point(3) = {12, -15, 0, size}; Point(4) = {0, -15, 0, size};
Point(5) = {0, -12.25, 0}; Point(6) = {3.25, -9, 0}; Point(7) = {0, -5.75, 0}; Point(8) = {0, -9, 0};
Point(9) = {0, -12, 0}; Point(10) = {3, -9, 0}; Point(11) = {0, -6, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Circle(5) = {5, 8, 6}; Circle(6) = {6, 8, 7}; Line(7) = {7, 1};
Line(8) = {7, 11}; Circle(9) = {11, 8, 10}; Circle(10) = {10, 8, 9}; Line(11) = {9, 5};
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 6, 8:11}; Plane Surface(2) = {2};
Transfinite Curve{5, 6, 9, 10} = 4; Transfinite Curve{8, 11} = 2;
Transfinite Surface{2} = {5, 7, 11, 9}; Recombine Surface{2};
Physical Surface("soil") = {1};
Physical Surface("lining") = {2};
Physical Curve("surface") = {1};
Physical Curve("bore") = {9, 10};
Physical Curve("beyond") = {2, 3};
Physical Curve("middle") = {4, 7, 8, 11};
Mesh.ElementOrder = 4;
