// Half of a site, cut along y = 0, in cubes of 1 m. A footing and a barrier, each 1 m deep, lie flush with the ground.
length = 8;   // of the barrier, along the waves
width = 2;    // half of it
xs[] = {0, 2, 4, 4 + length, 36};
ys[] = {0, 1, width, 4};
zs[] = {0, -1, -6};
SetFactory("OpenCASCADE");
For i In {0:3}
  For j In {0:2}
    For k In {0:1}
      Box(newv) = {xs[i], ys[j], zs[k + 1], xs[i + 1] - xs[i], ys[j + 1] - ys[j], zs[k] - zs[k + 1]};
    EndFor
  EndFor
EndFor
Coherence;
curves[] = Curve{:};
For c In {0:#curves[] - 1}
  b[] = BoundingBox Curve{curves[c]};
  Transfinite Curve{curves[c]} = 1 + Round(b[3] - b[0] + b[4] - b[1] + b[5] - b[2]);
EndFor
Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{:};

e = 1e-3;
footing[] = Volume In BoundingBox{-e, -e, -1 - e, 2 + e, 1 + e, e};
barrier[] = Volume In BoundingBox{4 - e, -e, -1 - e, 4 + length + e, width + e, e};
soil[] = Volume{:};
soil[] -= {footing[], barrier[]};
Physical Volume("footing") = footing[];
Physical Volume("barrier") = barrier[];
Physical Volume("soil") = soil[];
Physical Surface("pad") = Surface In BoundingBox{-e, -e, -e, 2 + e, 1 + e, e};
Physical Surface("cuts") = {Surface In BoundingBox{-e, -e, -7, 37, e, e}, Surface In BoundingBox{-e, -e, -7, e, 5, e}};
Physical Surface("outer") = {Surface In BoundingBox{36 - e, -e, -7, 37, 5, e}, Surface In BoundingBox{-e, 4 - e, -7, 37, 5, e},
                             Surface In BoundingBox{-e, -e, -7, 37, 5, -6 + e}};
