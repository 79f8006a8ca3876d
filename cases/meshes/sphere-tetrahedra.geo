// A quarter of the gas round a sphere, in layers of prisms under tetrahedra, for a stream along x. The symmetry planes
// are y = 0 and z = 0. Lengths in m. gmsh -3 sphere-tetrahedra.geo; add -setnumber finer 2 to halve the cells each way.
DefineConstant[finer = 1];
radius = 0.1;
outerRadius = 0.4;
thickness = 0.06;
layers = Round(20 * finer);
growth = 1.195^(20 / layers);

// The body, and the far field. Each has a nose, a tail, and points on the y and z axes.
Point(1) = {0, 0, 0};
For p In {10:20:10}
  r = p == 10 ? radius : outerRadius;
  Point(p) = {-r, 0, 0}; Point(p + 1) = {r, 0, 0}; Point(p + 2) = {0, r, 0}; Point(p + 3) = {0, 0, r};
  Circle(p) = {p, 1, p + 2}; Circle(p + 1) = {p + 1, 1, p + 2};
  Circle(p + 2) = {p + 3, 1, p}; Circle(p + 3) = {p + 3, 1, p + 1};
  Circle(p + 4) = {p + 2, 1, p + 3};
  For end In {0:1}
    Curve Loop(p + end) = {p + end, p + 4, p + 2 + end};
    Surface(p + end) = {p + end} In Sphere{1};
  EndFor
EndFor

// The layers grow along the radius, given as a view. The surface's own normals would leave the symmetry planes.
View "radial" { VS(-2, -1, -1, 9, -1, -1, -2, 9, -1, -2, -1, 9){-2, -1, -1, 9, -1, -1, -2, 9, -1, -2, -1, 9}; };
For k In {0:layers - 1}
  ones[k] = 1;
  heights[k] = thickness / radius * (growth^(k + 1) - 1) / (growth^layers - 1);
EndFor
made[] = Extrude { Surface{10, 11}; Layers{ones[], heights[]}; Recombine; Using View[0]; };

// For each half, that made its lid, its volume, and its sides on z = 0, x = 0 and y = 0.
For end In {0:1}
  lid[end] = made[5 * end];
  rim[] = Boundary{ Surface{lid[end]}; };
  onZ[end] = rim[0];
  onY[end] = rim[2];
  tip[] = Boundary{ Curve{rim[0]}; };
  Line(100 + end) = {Abs(tip[0]), 20 + end};
EndFor
Curve Loop(100) = {100, 20, -21, -101, onZ[1], -onZ[0]};
Curve Loop(101) = {100, -22, 23, -101, -onY[1], onY[0]};
Plane Surface(100) = {100};
Plane Surface(101) = {101};
Surface Loop(1) = {lid[], 20, 21, 100, 101};
Volume(3) = {1};

Field[1] = MathEval;
Field[1].F = Sprintf("%g * Sqrt(x * x + y * y + z * z)", 0.135 / finer);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;

Physical Surface("body") = {10, 11};
Physical Surface("farfield") = {20, 21};
Physical Surface("symmetry") = {made[2], made[4], made[7], made[9], 100, 101};
Physical Volume("gas") = {made[1], made[6], 3};
