// A three-dimensional mesh, to be refused.
Point(1) = {0, 0, 0, 9};
line[] = Extrude {1, 0, 0} { Point{1}; Layers{1}; };
square[] = Extrude {0, 1, 0} { Curve{line[1]}; Layers{1}; };
cube[] = Extrude {0, 0, 1} { Surface{square[1]}; Layers{1}; };
Physical Volume(1) = {cube[1]};
