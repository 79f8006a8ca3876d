// A box of 3 x 1 x 1 in all four shapes: hexahedra, then prisms, then tetrahedra, which meet those in pyramids.
// A fin of area 0.25 lies among the tetrahedra. With -setnumber lidless 1 the side x = 3 is in no group.
DefineConstant[lidless = 0];
Mesh.MeshSizeMin = 1;
For k In {0:2}
  Point(1 + k) = {k, 0, 0}; Point(4 + k) = {k, 1, 0};
  Line(1 + k) = {1 + k, 4 + k};
EndFor
For k In {0:1}
  Line(4 + k) = {1 + k, 2 + k}; Line(6 + k) = {4 + k, 5 + k};
  Curve Loop(1 + k) = {4 + k, 2 + k, -(6 + k), -(1 + k)};
  Plane Surface(1 + k) = {1 + k};
EndFor
Transfinite Curve{1:7} = 3; Transfinite Surface{1, 2}; Recombine Surface{1};
a[] = Extrude {0, 0, 1} { Surface{1}; Layers{2}; Recombine; };
b[] = Extrude {0, 0, 1} { Surface{2}; Layers{2}; Recombine; };
c[] = Extrude {1, 0, 0} { Surface{b[3]}; };

Point(101) = {2.7, 0.25, 0.25}; Point(102) = {2.7, 0.75, 0.25};
Point(103) = {2.7, 0.75, 0.75}; Point(104) = {2.7, 0.25, 0.75};
Line(101) = {101, 102}; Line(102) = {102, 103}; Line(103) = {103, 104}; Line(104) = {104, 101};
Curve Loop(101) = {101:104}; Plane Surface(101) = {101};
Surface{101} In Volume{c[1]};

Physical Surface("inlet") = {a[5]};
If (!lidless)
  Physical Surface("outlet") = {c[0]};
EndIf
Physical Surface("walls") = {1, 2, a[{0, 2, 4}], b[{0, 2, 4}], c[{2:5}]};
Physical Surface("fin") = {101};
Physical Volume("gas") = {a[1], b[1], c[1]};
Physical Volume("again") = {b[1], c[1]};
