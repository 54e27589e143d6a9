// Half of a site, cut along y = 0. A footing of 2 m by 2 m and a barrier 4 m wide, each 0.5 m deep, lie flush with the ground.
length = 8;   // of the barrier, along the waves
size = 1.4;   // of the cells, at most
xs[] = {-3, -1, 1, 3, 3 + length, 33};
ys[] = {0, 1, 2, 4};
zs[] = {0, -0.5, -8};
SetFactory("OpenCASCADE");
For i In {0:4}
  For j In {0:2}
    For k In {0:1}
      Box(newv) = {xs[i], ys[j], zs[k + 1], xs[i + 1] - xs[i], ys[j + 1] - ys[j], zs[k] - zs[k + 1]};
    EndFor
  EndFor
EndFor
Coherence;
e = 1e-3;
curves[] = Curve{:};
For c In {0:#curves[] - 1}
  b[] = BoundingBox Curve{curves[c]};
  Transfinite Curve{curves[c]} = 1 + Ceil((b[3] - b[0] + b[4] - b[1] + b[5] - b[2] - e) / size);
EndFor
Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{:};

footing[] = Volume In BoundingBox{-1 - e, -e, -0.5 - e, 1 + e, 1 + e, e};
barrier[] = Volume In BoundingBox{3 - e, -e, -0.5 - e, 3 + length + e, 2 + e, e};
soil[] = Volume{:};
soil[] -= {footing[], barrier[]};
Physical Volume("footing") = footing[];
Physical Volume("barrier") = barrier[];
Physical Volume("soil") = soil[];
Physical Surface("pad") = Surface In BoundingBox{-1 - e, -e, -e, 1 + e, 1 + e, e};
Physical Surface("cut") = Surface In BoundingBox{-4, -e, -9, 34, e, e};
Physical Surface("outer") = {Surface In BoundingBox{-4, -e, -9, -3 + e, 5, e}, Surface In BoundingBox{33 - e, -e, -9, 34, 5, e},
                             Surface In BoundingBox{-4, 4 - e, -9, 34, 5, e}, Surface In BoundingBox{-4, -e, -9, 34, 5, -8 + e}};
