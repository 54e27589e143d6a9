// A can of one metre in length and diameter, in millimetres.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, -500, 0, 0, 1000, 0, 500};
