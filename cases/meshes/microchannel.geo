// A plane channel of length 20 and height 1, in quadrilaterals that thin towards the walls and the ends.
// gmsh -2 microchannel.geo
length = 20;
height = 1;

Point(1) = {0, 0, 0};
Point(2) = {length, 0, 0};
Point(3) = {length, height, 0};
Point(4) = {0, height, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

Transfinite Curve{1, 3} = 61 Using Bump 0.4;
Transfinite Curve{2, 4} = 17 Using Bump 0.4;
Transfinite Surface{1};
Recombine Surface{1};

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Surface("gas") = {1};
