// A cylinder of unit radius in a circular far field. Triangles that grow in proportion to their distance from the axis.
// gmsh -2 cylinder.geo
outerRadius = 9.3953;

Point(1) = {0, 0, 0};
For k In {0:3}
  Point(10 + k) = {Cos(k * Pi / 2), Sin(k * Pi / 2), 0};
  Point(20 + k) = {outerRadius * Cos(k * Pi / 2), outerRadius * Sin(k * Pi / 2), 0};
EndFor
For k In {0:3}
  Circle(10 + k) = {10 + k, 1, 10 + (k + 1) % 4};
  Circle(20 + k) = {20 + k, 1, 20 + (k + 1) % 4};
EndFor
Curve Loop(1) = {20:23};
Curve Loop(2) = {10:13};
Plane Surface(1) = {1, 2};

Field[1] = MathEval;
Field[1].F = "0.175 * Sqrt(x * x + y * y) - 0.06";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;

Physical Curve("body") = {10:13};
Physical Curve("farfield") = {20:23};
Physical Surface("gas") = {1};
