// A unit sphere, in millimetres as a STEP file has it.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1000};
