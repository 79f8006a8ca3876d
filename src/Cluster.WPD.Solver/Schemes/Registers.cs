namespace Cluster.WPD.Solver;

/// <summary>A number that steers the iteration and so belongs in a checkpoint.</summary>
internal sealed class Register(double value)
{
    private readonly double start = value;

    public double Value { get; set; } = value;

    public bool IsSet
    {
        get => Value != 0;
        set => Value = value ? 1 : 0;
    }

    public void Reset() => Value = start;
}

/// <summary>Every <see cref="Register"/> of a run, by name.</summary>
internal sealed class Registers
{
    // It rises whenever a release changes the discrete equations. Checkpoints without it have the first.
    private const string RevisionName = "equations";
    private const double Revision = 2;

    private readonly Dictionary<string, Register> all = new() { [RevisionName] = new(Revision) };
    private readonly HashSet<string> optional = [RevisionName], ofEquations = [RevisionName];

    public IReadOnlyDictionary<string, double> Values => all.ToDictionary(pair => pair.Key, pair => pair.Value.Value);

    public Register Add(string name, double value = 0) => all[name] = new Register(value);

    /// <summary>Adds a register that a resumed run can do without.</summary>
    public Register AddOptional(string name, double value = 0)
    {
        optional.Add(name);
        return Add(name, value);
    }

    /// <summary>Adds an optional register that measures residuals, and so means nothing to other equations.</summary>
    public Register AddMeasure(string name, double value = 0)
    {
        ofEquations.Add(name);
        return AddOptional(name, value);
    }

    /// <summary>Whether stored values are of a run that solved the present equations.</summary>
    public static bool AreCurrent(IReadOnlyDictionary<string, double> values) =>
        values.GetValueOrDefault(RevisionName) == Revision;

    public bool CanRestore(IReadOnlyDictionary<string, double> values) =>
        all.Keys.Except(optional).All(values.ContainsKey);

    public void Restore(IReadOnlyDictionary<string, double> values)
    {
        foreach ((string name, Register register) in all)
        {
            if (AreCurrent(values) || !ofEquations.Contains(name))
            {
                register.Value = values.GetValueOrDefault(name, register.Value);
            }
        }
    }
}
