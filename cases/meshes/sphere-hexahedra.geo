// A quarter of the gas round a sphere, in hexahedra, for a stream along x. The symmetry planes are y = 0 and z = 0.
// Lengths in m. gmsh -3 sphere-hexahedra.geo; add -setnumber finer 2 to halve the cells each way.
DefineConstant[finer = 1];
radius = 0.1;
outerRadius = 0.4;
across = Round(5 * finer);
layers = Round(40 * finer);
growth = 1.125^(40 / layers);

// A quarter of a cube is blown up onto each sphere. Its corners run round y = 0 or z = 0 at the nose, then at the tail.
Point(1) = {0, 0, 0};
For shell In {0:1}
  r = shell ? outerRadius : radius;
  p = 10 + 100 * shell;
  For end In {0:1}
    x = 2 * end - 1;
    Point(p + 4 * end) = {r * x, 0, 0};
    Point(p + 4 * end + 1) = {r * x / Sqrt(2), r / Sqrt(2), 0};
    Point(p + 4 * end + 2) = {r * x / Sqrt(3), r / Sqrt(3), r / Sqrt(3)};
    Point(p + 4 * end + 3) = {r * x / Sqrt(2), 0, r / Sqrt(2)};
  EndFor
EndFor

// Each arc's ends, and each patch's arcs. The patches are at the nose, the tail, and the two sides between them.
from[] = {0, 1, 2, 3, 4, 5, 6, 7, 1, 2, 3};
to[] = {1, 2, 3, 0, 5, 6, 7, 4, 5, 6, 7};
arcs[] = {0, 1, 2, 3, 4, 5, 6, 7, 1, 9, 5, 8, 2, 10, 6, 9};
For k In {0:7}
  Line(200 + k) = {10 + k, 110 + k};
EndFor
Transfinite Curve{200:207} = layers + 1 Using Progression growth;
For k In {0:10}
  Circle(10 + k) = {10 + from[k], 1, 10 + to[k]};
  Circle(110 + k) = {110 + from[k], 1, 110 + to[k]};
  Transfinite Curve{10 + k, 110 + k} = (k < 8 ? across : 2 * across) + 1;
  Curve Loop(200 + k) = {10 + k, 200 + to[k], -(110 + k), -(200 + from[k])};
  Surface(200 + k) = {200 + k};
EndFor
For k In {0:3}
  a = arcs[4 * k]; b = arcs[4 * k + 1]; c = arcs[4 * k + 2]; d = arcs[4 * k + 3];
  way = k < 2 ? 1 : -1;
  For p In {10:110:100}
    Curve Loop(p + k) = {p + a, p + b, way * (p + c), way * (p + d)};
    Surface(p + k) = {p + k} In Sphere{1};
  EndFor
  Surface Loop(1 + k) = {10 + k, 110 + k, 200 + a, 200 + b, 200 + c, 200 + d};
  Volume(1 + k) = {1 + k};
EndFor
Transfinite Surface{:};
Recombine Surface{:};
Transfinite Volume{:};

Physical Surface("body") = {10:13};
Physical Surface("farfield") = {110:113};
Physical Surface("symmetry") = {200, 203, 204, 207, 208, 210};
Physical Volume("gas") = {1:4};
