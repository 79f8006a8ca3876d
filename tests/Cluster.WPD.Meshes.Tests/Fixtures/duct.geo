// Two unit squares side by side: six quadrilaterals, and clockwise triangles that are in two groups.
Point(1) = {0, 0, 0, 0.5};
Point(2) = {1, 0, 0, 0.5};
Point(3) = {2, 0, 0, 0.5};
Point(4) = {2, 1, 0, 0.5};
Point(5) = {1, 1, 0, 0.5};
Point(6) = {0, 1, 0, 0.5};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6};
Curve Loop(2) = {7, -4, -3, -2};
Plane Surface(1) = {1};
Plane Surface(2) = {2};
Transfinite Curve{1, 2, 4, 5} = 3;
Transfinite Curve{3, 6, 7} = 4;
Transfinite Surface{1};
Recombine Surface{1};

Physical Curve("inlet", 1) = {6};
Physical Curve("outlet", 2) = {-3};
Physical Curve("heated wall", 3) = {1, 2};
Physical Curve(40) = {4, 5};
Physical Curve("seam", 5) = {7};
Physical Surface("gas", 1) = {1, 2};
Physical Surface("downstream", 2) = {2};
