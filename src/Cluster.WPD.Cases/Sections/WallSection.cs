using Cluster.WPD.Kinetics;
using Cluster.WPD.Meshes;
using Cluster.WPD.Solver;

namespace Cluster.WPD.Cases;

/// <summary>The keys of a boundary of the type "wall".</summary>
internal static class WallSection
{
    private const string Normal = "normalAccommodation", Tangential = "tangentialAccommodation";

    /// <summary>In W/(m2 K4).</summary>
    private const double StefanBoltzmann = 5.670374419e-8;

    public static Wall Read(CaseSection keys, Face[] faces, Gas gas, StateReader states, Units units)
    {
        Wall wall = Moving(keys, faces, units) with { Sticking = keys.Has("sticking") ? keys.Number("sticking") : 0 };
        if (keys.Has(Normal) || keys.Has(Tangential))
        {
            keys.OneOf("accommodation", keys.Has(Normal) ? Normal : Tangential);
            keys.Forbid($"cannot go with {Normal}: Cercignani and Lampis's wall needs a temperature.", HeatKeys);
            wall = wall with { Accommodation = keys.Number(Tangential), NormalAccommodation = keys.Number(Normal) };
        }
        else
        {
            wall = wall with { Accommodation = keys.Number("accommodation") };
        }

        if (HeatKeys.FirstOrDefault(keys.Has) is { } key)
        {
            keys.OneOf("temperature", key);
            return wall is { Accommodation: > 0, Sticking: < 1 }
                ? Balanced(wall, ReadHeat(keys, units), gas, states.Reference, units)
                : throw keys.Refusal(key, "needs a wall that re-emits some molecules: an accommodation above 0, "
                    + "and a sticking below 1.");
        }

        if (keys.HasSection("temperature"))
        {
            return wall with { Temperature = WallTemperatureTable.Read(keys.Section("temperature"), faces, units).At };
        }

        double temperature = BoundarySection.Temperature(keys, states, units);
        return wall with { Temperature = _ => temperature };
    }

    /// <summary>Between walls of given heat flux alone, the gas's energy is free or grows for ever.</summary>
    public static void RequireSomeTemperature(CaseSection[] keys, BoundaryCondition[] conditions)
    {
        if (conditions.All(side => side is Periodic or Symmetry or Axis or Wall { Accommodation: 0 }
                or Wall { Heat.Radiation: 0 })
            && Array.FindIndex(conditions, side => side.FindsTemperature) is >= 0 and int wall)
        {
            throw keys[wall].Refusal("heatFlux", "leaves nothing to fix the gas's temperature. Give some wall a "
                + "temperature, or open the domain.");
        }
    }

    private static string[] HeatKeys => ["heatFlux", "emissivity"];

    private static Wall Moving(CaseSection keys, Face[] faces, Units units)
    {
        Wall wall = new(_ => 0, StateReader.Velocity(keys.Vector("velocity"), units, keys.PathOf("velocity")));
        if (keys.Has("rotation"))
        {
            CaseSection rotation = keys.Section("rotation");
            Vec3 centre = rotation.Vector("centre") / units.Length, axis = rotation.Axis();
            double reach = faces.Select(face => (face.Centre - centre).Length).DefaultIfEmpty(1).Max();
            double spin = StateReader.Scaled(
                rotation.Number("rate"), units.Vorticity / reach, rotation.PathOf("rate"), 0, 1e3) / reach;
            wall = wall with { Velocity = wall.Velocity - spin * axis.Cross(centre), Spin = spin * axis };
        }

        bool Slides(Face face) =>
            wall.SlidingAt(face.Centre, face.Normal).Length >= 1e-9 * wall.VelocityAt(face.Centre).Length;
        return !wall.Moves || faces.Any(Slides) ? wall : throw keys.Refusal(
            wall.Spin == default ? "velocity" : "rotation",
            "is normal to the wall, which can only slide along itself. For an inflow use the type farfield, "
                + "reservoir or pressure.");
    }

    private static WallHeat ReadHeat(CaseSection keys, Units units)
    {
        if (!units.IsSi)
        {
            keys.Forbid("needs \"units\": \"si\".", "emissivity");
        }

        double Given(string key) => keys.Has(key) ? keys.Number(key) : 0;
        return new(
            StateReader.Scaled(Given("heatFlux"), units.HeatFlux, keys.PathOf("heatFlux"), 0, 1e6),
            Given("emissivity") * StefanBoltzmann * Math.Pow(units.Temperature, 4) / units.HeatFlux);
    }

    /// <summary>The velocity grid starts from the temperature that the wall would have in still, thin gas.</summary>
    private static Wall Balanced(Wall wall, WallHeat heat, Gas gas, GasState reference, Units units)
    {
        double still = reference.Temperature / units.Temperature;
        double conductance = reference.Density / units.Density * Math.Sqrt(still / Math.Tau) * (gas.Cv + 0.5);
        double expected = heat.Temperature(conductance * still, conductance, least: still / 4);
        return wall with { Heat = heat, Temperature = _ => expected };
    }
}
