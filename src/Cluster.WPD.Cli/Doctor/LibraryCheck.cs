using System.Numerics;
using Cluster.WPD.Kinetics;
using Cluster.WPD.Parallel;
using static Cluster.WPD.Cli.Doctor.Findings;

namespace Cluster.WPD.Cli.Doctor;

/// <summary>Which file serves each native library on each rank, and why.</summary>
internal static class LibraryCheck
{
    /// <summary>Collective.</summary>
    /// <returns>Whether every rank has HDF5.</returns>
    public static bool Run(Findings findings, ICommunicator ranks)
    {
        findings.Heading("Libraries");
        List<SurveyedLibrary> libraries = LibrarySurvey.Take((ranks as MpiCommunicator)?.Mpi);
        string[] transform =
            NativeLibraries.Loaded.ContainsKey("FFTW") && TransformFault() is { } fault ? [Fault(fault)] : [];
        findings.WriteAll([.. libraries.SelectMany(Lines), .. transform], namesRanks: true);
        return !ranks.AnyRank(!NativeLibraries.Loaded.ContainsKey("HDF5"));
    }

    private static string[] Lines(SurveyedLibrary library) => library switch
    {
        { Loaded: { } loaded } =>
        [
            Good($"{library.Words}: {loaded.File.Path}, {loaded.File.Origin}"),
            .. loaded.PassedOver.Select(fault => More($"Passed over: {fault}")),
        ],
        { OnlyFor: { } use } => [Note($"Only for {use}: {library.Words}")],
        _ => [Fault(library.Words)],
    };

    /// <summary>
    /// A single value's transform has modulus 1 everywhere, and the way back multiplies it by the count.
    /// </summary>
    private static unsafe string? TransformFault()
    {
        const int X = 6, Y = 5, Z = 4, Count = X * Y * Z;
        try
        {
            using FourierTransform transform = new(X, Y, Z);
            using Arena arena = new();
            Lanes* data = arena.Array<Lanes>(transform.Length);
            Span<Complex> values = new(data, Z * transform.LayerStride);
            int one = transform.LayerStride + X + 1;
            values.Clear();
            values[one] = 1;
            transform.Forward(data);
            double power = values.ToArray().Sum(value => value.Magnitude);
            transform.Backward(data);
            return Math.Abs(power - Count) + (values[one] - Count).Magnitude < 1e-9
                ? null
                : $"The FFTW library's transforms are wrong. Set {Fftw.Variable} to FFTW's own library.";
        }
        catch (DllNotFoundException exception)
        {
            return exception.Message;
        }
    }
}
