namespace Cluster.WPD.Cases;

/// <summary>Estimates the pressure in a chamber that is fed a mass flow, before there is any flow to read.</summary>
internal static class Pumping
{
    /// <summary>
    /// The pressure at which the pumps and openings take out what the inlets feed, in the user's units; zero with no
    /// such inlet. A long duct between them needs more.
    /// </summary>
    /// <param name="boundaries">Every boundary's keys.</param>
    /// <param name="areas">Their areas.</param>
    /// <param name="gasConstant">R, which is 1 in the paper's units.</param>
    /// <param name="temperature">That of a boundary that gives no single one.</param>
    public static double Pressure(CaseSection[] boundaries, double[] areas, double gasConstant, double temperature)
    {
        // Of gas at rest, p / sqrt(2 pi R T) strikes a unit of area.
        double Taken(CaseSection keys, double area) => Kept(keys) * area / Math.Sqrt(Math.Tau * gasConstant
            * (keys.Has("temperature") && !keys.HasSection("temperature") ? keys.Number("temperature") : temperature));
        double fed = BoundarySection.OfType(boundaries, "massFlow").Sum(inlet => inlet.Number("massFlow"));
        double perPressure = boundaries.Zip(areas, Taken).Sum();

        // Gas leaves by an opening only from above the pressure behind it.
        double back = BoundarySection.OfType(boundaries, "pressure")
            .Concat(BoundarySection.OfType(boundaries, "reservoir"))
            .Select(opening => opening.Number("pressure")).DefaultIfEmpty().Min();
        return fed > 0 && perPressure > 0 ? Math.Max(fed / perPressure, back) : 0;
    }

    // The share of the arriving molecules that do not return.
    private static double Kept(CaseSection boundary) => boundary.Get<string>("type") switch
    {
        "wall" => boundary.Has("sticking") ? boundary.Number("sticking") : 0,
        "vacuum" or "outflow" or "pressure" or "reservoir" or "farfield" => 1,
        _ => 0,
    };
}
