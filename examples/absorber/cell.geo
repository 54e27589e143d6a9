// A strip of an endless layer on a wall, with the air over it.
DefineConstant[ depth = 0.05, width = 0.02 ];
Point(1) = {0, -depth, 0};
Point(2) = {width, -depth, 0};
Line(1) = {1, 2};
Transfinite Curve{1} = 2;
layer[] = Extrude {0, depth, 0} { Curve{1}; Layers{3}; Recombine; };
over[] = Extrude {0, width, 0} { Curve{layer[0]}; Layers{1}; Recombine; };
Physical Surface("layer") = {layer[1]};
Physical Surface("room") = {over[1]};
Physical Curve("top") = {over[0]};
Physical Curve("sides") = {layer[2], layer[3], over[2], over[3]};
