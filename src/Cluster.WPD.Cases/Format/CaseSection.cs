using System.Text.Json;
using System.Text.Json.Nodes;

namespace Cluster.WPD.Cases;

/// <summary>
/// An object of a checked case. Each default that is read is written into it, so that it ends as the full case.
/// </summary>
internal sealed class CaseSection(JsonObject values, Shape shape, string path)
{
    /// <summary>The keys that have a value.</summary>
    public string[] Names => [.. values.Select(pair => pair.Key)];

    /// <summary>The mesh's, and so the entries of a vector.</summary>
    public int Dimensions { get; init; } = 2;

    private BlockShape Block => shape switch
    {
        TypedShape typed => typed.BlockOf(values["type"]!.GetValue<string>()),
        ValueOrBlockShape either => either.Block,
        _ => (BlockShape)shape,
    };

    public static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    public string PathOf(string name) => Join(path, name);

    public bool Has(string name) => values.ContainsKey(name);

    public bool HasSection(string name) => values[name] is JsonObject;

    public CaseSection Section(string name) => new(
        (values[name] ??= new JsonObject()).AsObject(), shape is NamedShape named ? named.Item : Block[name].Shape,
        PathOf(name))
    {
        Dimensions = Dimensions,
    };

    /// <summary>The same keys, for a mesh of so many dimensions.</summary>
    public CaseSection In(int dimensions) => new(values, shape, path) { Dimensions = dimensions };

    /// <summary>The value given, or else the key's default.</summary>
    public T Get<T>(string name)
    {
        values[name] ??= Block[name].Default?.DeepClone() ?? throw Missing(name);
        return values[name].Deserialize<T>()!;
    }

    /// <summary>The value given, or else a default that depends on other keys.</summary>
    public T Get<T>(string name, T fallback) => Has(name) ? Get<T>(name) : Set(name, fallback);

    public T Set<T>(string name, T value)
    {
        values[name] = JsonSerializer.SerializeToNode(value);
        return value;
    }

    public void Remove(string[] names) => Array.ForEach(names, name => values.Remove(name));

    public double Number(string name) => Get<double>(name);

    public T Word<T>(string name) where T : struct, Enum => Enum.Parse<T>(Get<string>(name), ignoreCase: true);

    /// <summary>In three dimensions a planar default repeats its last entry.</summary>
    public Vec3 Vector(string name)
    {
        if (!Has(name) && Dimensions == 3 && Get<double[]>(name) is [double first, double last])
        {
            Set<double[]>(name, [first, last, last]);
        }

        return Get<double[]>(name) switch
        {
            [double x, double y] when Dimensions == 2 => new(x, y),
            [double x, double y, double z] when Dimensions == 3 => new(x, y, z),
            var entries => throw Refusal(name, $"has {entries.Length} entries, but the mesh "
                + (Dimensions == 2 ? "is planar. Give [x, y]." : "is three-dimensional. Give [x, y, z].")),
        };
    }

    public Vec3 Vector(string name, Vec3 fallback)
    {
        Get(name, ((double[])[fallback.X, fallback.Y, fallback.Z])[..Dimensions]);
        return Vector(name);
    }

    /// <summary>The direction of the key "axis". In the plane it is z.</summary>
    public Vec3 Axis()
    {
        if (Dimensions == 2)
        {
            Forbid("needs a three-dimensional mesh. In the plane everything turns about z.", "axis");
            return new(0, 0, 1);
        }

        Vec3 axis = Vector("axis");
        return axis.Length > 0 ? axis / axis.Length : throw Refusal("axis", "has no length, and so no direction.");
    }

    /// <summary>Which of some keys that exclude each other is given, if any.</summary>
    public string? OneOf(params string[] names) => names.Where(Has).ToArray() switch
    {
        [] => null,
        [string only] => only,
        var given => throw new BadInputException(
            $"{PathOf(given[0])} and {PathOf(given[1])} contradict each other. Give one; "
                + $"--set {PathOf(given[0])}=null removes a key."),
    };

    /// <summary>Refuses the first of these keys that is given, as "KEY <paramref name="reason"/>".</summary>
    public void Forbid(string reason, params string[] names)
    {
        if (names.FirstOrDefault(Has) is { } name)
        {
            throw Refusal(name, reason);
        }
    }

    public BadInputException Refusal(string name, string reason) => new($"{PathOf(name)} {reason}");

    public BadInputException Missing(string name) =>
        Refusal(name, $"is missing. It must be {Block[name].Shape.Expected}.");
}
