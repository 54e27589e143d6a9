// A slender body, 10 m long and 1 m across, with a sail and four tail fins.
SetFactory("OpenCASCADE");
Sphere(1) = {4.5, 0, 0, 0.5, -Pi / 2, Pi / 2};
Rotate {{0, 1, 0}, {4.5, 0, 0}, Pi / 2} { Volume{1}; }
Cylinder(2) = {-3, 0, 0, 7.5, 0, 0, 0.5};
Cone(3) = {-3, 0, 0, -2, 0, 0, 0.5, 0.15};
Box(4) = {1.2, -0.12, 0, 1.2, 0.24, 1.3};
Box(5) = {-4.7, -0.9, -0.05, 0.6, 1.8, 0.1};
Box(6) = {-4.7, -0.05, -0.9, 0.6, 0.1, 1.8};
BooleanUnion { Volume{2}; Delete; } { Volume{1, 3:6}; Delete; }
