// The meridian of water over sediment. Both run out through the open boundary.
Point(1) = {0, -2, 0}; Point(2) = {2, -2, 0}; Line(1) = {1, 2};
Transfinite Curve{1} = 5;
bed[] = Extrude{0, 2, 0}{ Curve{1}; Layers{4}; Recombine; };
sea[] = Extrude{0, 2, 0}{ Curve{bed[0]}; Layers{4}; Recombine; };
Physical Surface("bed") = {bed[1]};
Physical Surface("water") = {sea[1]};
Physical Curve("open") = {1, bed[2], sea[2], sea[0]};
