// A closed can, 0.4 m long and 0.3 m across, that leans off every axis.
SetFactory("OpenCASCADE");
Cylinder(1) = {-0.16, -0.096, -0.072, 0.32, 0.192, 0.144, 0.15};
