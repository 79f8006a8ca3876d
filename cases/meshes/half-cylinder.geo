// The upper half of an O-grid of 48 x 24 cells round a cylinder of unit radius, with a symmetry plane along y = 0.
// gmsh -2 half-cylinder.geo; add -setnumber quarters 4 for the whole, and -setnumber finer 2 to halve the cells.
DefineConstant[ quarters = 2, finer = 1 ];
outerRadius = 9.3953;
rays = quarters == 4 ? 4 : quarters + 1;

Point(1) = {0, 0, 0};
For k In {0:rays - 1}
  x = Round(Cos(k * Pi / 2));
  y = Round(Sin(k * Pi / 2));
  Point(10 + k) = {x, y, 0};
  Point(20 + k) = {outerRadius * x, outerRadius * y, 0};
  Line(30 + k) = {10 + k, 20 + k};
  Transfinite Curve{30 + k} = 24 * finer + 1 Using Progression 1.12^(1 / finer);
EndFor
For k In {0:quarters - 1}
  next = (k + 1) % 4;
  Circle(10 + k) = {10 + k, 1, 10 + next};
  Circle(20 + k) = {20 + k, 1, 20 + next};
  Transfinite Curve{10 + k, 20 + k} = 12 * finer + 1;
  Curve Loop(1 + k) = {30 + k, 20 + k, -(30 + next), -(10 + k)};
  Plane Surface(1 + k) = {1 + k};
EndFor
Transfinite Surface{1:quarters};
Recombine Surface{1:quarters};

Physical Curve("body") = {10:9 + quarters};
Physical Curve("farfield") = {20:19 + quarters};
If (quarters < 4)
  Physical Curve("axis") = {30, 30 + quarters};
EndIf
Physical Surface("gas") = {1:quarters};
