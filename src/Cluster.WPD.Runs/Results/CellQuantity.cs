using Cluster.WPD.Kinetics;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Runs;

/// <summary>A quantity that every cell has.</summary>
/// <param name="Name">Its column in the result files.</param>
/// <param name="Of">Its value in the solver's units.</param>
/// <param name="Unit">The factor to the user's units.</param>
internal sealed record CellQuantity(string Name, Func<CellResult, double> Of, Func<Units, double> Unit)
{
    public static readonly CellQuantity Vorticity = new("vorticity", c => c.Vorticity.Z, units => units.Vorticity);

    public bool IsPositive =>
        Name is "density" or "pressure" || Name.EndsWith("temperature", StringComparison.OrdinalIgnoreCase);

    /// <summary>The columns of cells.csv after the geometry.</summary>
    public static CellQuantity[] Moments(Gas gas)
    {
        // The pressure is that of the whole energy's temperature, so the stress holds the bulk viscosity's part.
        double Temperature(CellResult cell) => gas.WholeTemperature(cell.State);
        double Bulk(CellResult cell) => cell.State.Density * (cell.State.Temperature - Temperature(cell));
        return
        [
            new("density", cell => cell.State.Density, units => units.Density),
            new("u", cell => cell.State.U, units => units.Speed),
            new("v", cell => cell.State.V, units => units.Speed),
            new("temperature", Temperature, units => units.Temperature),
            new("pressure", cell => cell.State.Density * Temperature(cell), units => units.Pressure),
            new("stressXX", cell => cell.Stress.XX + Bulk(cell), units => units.Pressure),
            new("stressXY", cell => cell.Stress.XY, units => units.Pressure),
            new("stressYY", cell => cell.Stress.YY + Bulk(cell), units => units.Pressure),
            new("heatFluxX", cell => cell.HeatFlux.X, units => units.HeatFlux),
            new("heatFluxY", cell => cell.HeatFlux.Y, units => units.HeatFlux),
            .. gas.Rotor is not { } rotor ? [] : (CellQuantity[])
            [
                new("translationalTemperature", cell => cell.State.Temperature, units => units.Temperature),
                new("rotationalTemperature", cell => cell.State.Rotation / rotor.Cv, units => units.Temperature),
            ],
        ];
    }

    public static CellQuantity[] All(Gas gas) => [.. Moments(gas), Vorticity];

    public double InUserUnits(CellResult cell, Units units) => Of(cell) * Unit(units);
}
