// A ball of radius 100 mm.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 100};
