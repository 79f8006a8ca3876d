global using CsCheck;
global using Lanes = System.Numerics.Vector<double>;
