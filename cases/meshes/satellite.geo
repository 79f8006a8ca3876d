// Half of a small satellite, whose symmetry plane is z = 0: a bus, and one of two solar panels, which has no thickness.
// It flies towards -x. Lengths in m. gmsh -3 satellite.geo; add -setnumber finer 2 to halve the cells each way.
SetFactory("OpenCASCADE");
DefineConstant[finer = 1];
length = 0.9; side = 0.6;
chord = 0.6; span = 1.1; gap = 0.15; tilt = 30 * Pi / 180;
outerRadius = 3.2;

Sphere(1) = {0, 0, 0, outerRadius, 0, Pi / 2};
Box(2) = {-length / 2, -side / 2, -side / 2, length, side, side};
BooleanDifference(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };

x = chord / 2 * Cos(tilt); y = chord / 2 * Sin(tilt); root = side / 2 + gap;
Point(101) = {-x, y, root}; Point(102) = {x, -y, root};
Point(103) = {x, -y, root + span}; Point(104) = {-x, y, root + span};
Line(101) = {101, 102}; Line(102) = {102, 103}; Line(103) = {103, 104}; Line(104) = {104, 101};
Curve Loop(101) = {101:104};
Plane Surface(101) = {101};
Surface{101} In Volume{3};

e = 1e-3;
bus[] = Surface In BoundingBox{-length / 2 - e, -side / 2 - e, -e, length / 2 + e, side / 2 + e, side / 2 + e};
symmetry[] = Surface In BoundingBox{-2 * outerRadius, -2 * outerRadius, -e, 2 * outerRadius, 2 * outerRadius, e};
farfield[] = Surface{:};
farfield[] -= {bus[], symmetry[], 101};

// Cells grow with their distance from the bus and from the panel's middle line.
Field[1] = MathEval;
Field[1].F = Sprintf(StrCat("(0.2 + 0.5 * Max(0, Min(Sqrt(x^2 + y^2 + z^2) - %g, ",
  "Sqrt(x^2 + y^2 + Max(0, z - %g)^2) - %g))) / %g"), 0.6, root + span, chord / 2, finer);
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
Mesh.OptimizeThreshold = 0.45;

Physical Surface("bus") = {bus[]};
Physical Surface("panels") = {101};
Physical Surface("farfield") = {farfield[]};
Physical Surface("symmetry") = {symmetry[]};
Physical Volume("gas") = {3};
