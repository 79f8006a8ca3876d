// The upper half of a wedge of unit length, tip at the origin, in a stream along +x. Triangles, finest at the tip.
// gmsh -2 wedge.geo
halfAngle = 15 * Pi / 180;
upstream = 0.5;
top = 1.1;

Point(1) = {-upstream, 0, 0, 0.07};
Point(2) = {0, 0, 0, 0.016};
Point(3) = {1, Tan(halfAngle), 0, 0.03};
Point(4) = {1, top, 0, 0.075};
Point(5) = {-upstream, top, 0, 0.14};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 1};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};

Physical Curve("wedge") = {2};
Physical Curve("farfield") = {4, 5};
Physical Curve("symmetry") = {1};
Physical Curve("outflow") = {3};
Physical Surface("gas") = {1};
