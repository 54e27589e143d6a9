// A ball that stands for a head. A scan in PLY or STL takes its place in the study.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 0.0875};
