namespace Cluster.WPD.Solver;

internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static int Int(string name, int value) => (int)Get(name, value);
    public static readonly int Visits = Int("VISITS", 2);
    public static readonly bool Log = Get("LOG", 0) > 0;
}
