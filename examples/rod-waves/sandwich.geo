// One slice of a beam 40 mm wide: 3 mm of steel, 20 mm of rubber and 2 mm of steel.
Point(1) = {0, 0, 0};
width[] = Extrude {0.04, 0, 0} { Point{1}; Layers{16}; };
lower[] = Extrude {0, 0.003, 0} { Curve{width[1]}; Layers{2}; Recombine; };
core[] = Extrude {0, 0.02, 0} { Curve{lower[0]}; Layers{10}; Recombine; };
upper[] = Extrude {0, 0.002, 0} { Curve{core[0]}; Layers{2}; Recombine; };
slice[] = Extrude {0, 0, 0.002} { Surface{lower[1], core[1], upper[1]}; Layers{1}; Recombine; };
Physical Volume("steel") = {slice[1], slice[13]};
Physical Volume("rubber") = {slice[7]};
