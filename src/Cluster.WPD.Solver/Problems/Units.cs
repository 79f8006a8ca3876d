using static System.Globalization.CultureInfo;

namespace Cluster.WPD.Solver;

/// <summary>Factors from the solver's units to the user's. All are 1 for a case in the paper's units.</summary>
internal sealed record Units(bool IsSi, double Length, double Density, double Speed, double Temperature)
{
    public static readonly Units Paper = new(false, 1, 1, 1, 1);

    /// <summary>How many coordinates a message gives of a point.</summary>
    public int Dimensions { get; init; } = 2;

    /// <summary>Also of stress and traction.</summary>
    public double Pressure => Density * Speed * Speed;

    public double HeatFlux => Pressure * Speed;

    public double MassFlux => Density * Speed;

    public double Vorticity => Speed / Length;

    /// <summary>Of a face; in the plane, per unit depth.</summary>
    public double Area(Geometry geometry) => geometry.IsRevolved || geometry.IsSpatial ? Length * Length : Length;

    /// <summary>Of a cell, likewise.</summary>
    public double Volume(Geometry geometry) => Length * Area(geometry);

    /// <summary>
    /// The SI units in which <paramref name="state"/> has density 1 and the paper's reference temperature.
    /// </summary>
    public static Units Si(double gasConstant, GasState state, double length) => new(
        IsSi: true,
        length,
        state.Density,
        Speed: Math.Sqrt(2 * gasConstant * state.Temperature),
        state.Temperature / Gas.ReferenceTemperature);

    /// <summary>
    /// In SI, the pressure is that of <paramref name="state"/> times <see cref="Pressure"/>, not that of the result.
    /// </summary>
    public GasState ToUser(GasState state) =>
        new(state.Density * Density, Speed * state.Velocity, state.Temperature * Temperature,
            state.Rotation * Temperature);

    /// <summary>A point as messages give it, like the values below.</summary>
    public string Place(Vec3 point) => Space.Describe(Length * point, point.Z == 0 ? Dimensions : 3) + Named("m");

    public string LengthText(double length) => Rounded(length * Length, 2) + Named("m");

    public string SpeedText(double speed) => Rounded(speed * Speed, 2) + Named("m/s");

    public string PressureText(double pressure) => Rounded(pressure * Pressure, 4) + Named("Pa");

    public string TemperatureText(double temperature) => Rounded(temperature * Temperature, 3) + Named("K");

    // Read back, so that 10000 is not written 1E+04.
    private static string Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", InvariantCulture), InvariantCulture).ToString(InvariantCulture);

    private string Named(string unit) => IsSi ? " " + unit : "";
}
