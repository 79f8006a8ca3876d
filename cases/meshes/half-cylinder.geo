// The upper half of an O-grid of 48 x 24 cells round a cylinder of unit radius, with a symmetry plane along y = 0.
// gmsh -2 half-cylinder.geo
outerRadius = 9.3953;

Point(1) = {0, 0, 0};
For k In {0:2}
  Point(10 + k) = {Cos(k * Pi / 2), k % 2, 0};
  Point(20 + k) = {outerRadius * Cos(k * Pi / 2), outerRadius * (k % 2), 0};
  Line(30 + k) = {10 + k, 20 + k};
EndFor
For k In {0:1}
  Circle(10 + k) = {10 + k, 1, 11 + k};
  Circle(20 + k) = {20 + k, 1, 21 + k};
  Curve Loop(1 + k) = {30 + k, 20 + k, -(31 + k), -(10 + k)};
  Plane Surface(1 + k) = {1 + k};
EndFor
Transfinite Curve{10, 11, 20, 21} = 13;
Transfinite Curve{30:32} = 25 Using Progression 1.12;
Transfinite Surface{1, 2};
Recombine Surface{1, 2};

Physical Curve("body") = {10, 11};
Physical Curve("farfield") = {20, 21};
Physical Curve("axis") = {30, 32};
Physical Surface("gas") = {1, 2};
