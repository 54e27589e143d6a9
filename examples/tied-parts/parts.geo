// Three blocks in a row that share no nodes: two of water, and one of steel. Each has its own size of cell.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.3, 0.2, 0.2};
Box(2) = {0.3, 0, 0, 0.2, 0.2, 0.2};
Box(3) = {0.5, 0, 0, 0.3, 0.2, 0.2};
MeshSize{PointsOf{Volume{1};}} = 0.2;
MeshSize{PointsOf{Volume{2};}} = 0.09;
MeshSize{PointsOf{Volume{3};}} = 0.2;
Physical Volume("water") = {1, 2};
Physical Volume("rod") = {3};
Physical Surface("piston") = {1};
Physical Surface("foot") = {14};
