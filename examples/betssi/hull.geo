// BeTSSi model 3: hemispheres of radius 5 m and 3 m, joined by a cone 41 m long.
SetFactory("OpenCASCADE");
Point(1) = {5, 0, 0}; Point(2) = {0, 0, 0}; Point(3) = {0, 5, 0};
Point(4) = {-41, 3, 0}; Point(5) = {-41, 0, 0}; Point(6) = {-44, 0, 0};
Circle(1) = {1, 2, 3}; Line(2) = {3, 4}; Circle(3) = {4, 5, 6};
Extrude {{1, 0, 0}, {0, 0, 0}, 2 * Pi} { Curve{1:3}; }
Coherence;
