using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cluster.WPD.Parallel;

/// <summary>Collective decisions, so that no rank takes a path that leaves the others waiting.</summary>
internal static class Agreement
{
    private static readonly JsonSerializerOptions AnyNumber =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>Whether any rank says yes.</summary>
    public static bool AnyRank(this ICommunicator ranks, bool yes) => ranks.Max(yes ? 1 : 0) > 0;

    public static void Barrier(this ICommunicator ranks) => ranks.AnyRank(false);

    /// <summary>Gives rank 0 each rank's text, by rank, and the others null.</summary>
    public static string[]? GatherText(this ICommunicator ranks, string text) =>
        ranks.Gather([.. text.Select(unit => (double)unit)])
            ?.Select(units => new string(Array.ConvertAll(units, unit => (char)unit))).ToArray();

    /// <summary>Throws on every rank unless all have the same value.</summary>
    public static void RequireSame(this ICommunicator ranks, double value, string message)
    {
        Span<double> bounds = [value, -value];
        ranks.AllReduce(bounds, Reduction.Max);
        if (bounds[0] != -bounds[1])
        {
            throw new BadInputException(message);
        }
    }

    /// <summary>
    /// Does local work on every rank. If any finds bad input, all throw with the message of the lowest such rank.
    /// </summary>
    public static T Together<T>(this ICommunicator ranks, Func<T> work)
    {
        T? result = default;
        BadInputException? failure = null;
        try
        {
            result = work();
        }
        catch (BadInputException exception)
        {
            failure = exception;
        }

        if (!ranks.AnyRank(failure is not null))
        {
            return result!;
        }

        string? message = ranks.GatherText(failure?.Message ?? "")?.First(text => text.Length > 0);
        byte[]? first = message is null ? null : Encoding.UTF8.GetBytes(message);
        throw new BadInputException(Encoding.UTF8.GetString(ranks.Broadcast(first)), failure);
    }

    public static void Together(this ICommunicator ranks, Action work) => ranks.Together(() =>
    {
        work();
        return true;
    });

    /// <summary>Gives every rank what rank 0 finds. It travels as JSON.</summary>
    public static T FromFirstRank<T>(this ICommunicator ranks, Func<T> work)
    {
        if (ranks.Size == 1)
        {
            return work();
        }

        byte[]? bytes =
            ranks.Together(() => ranks.Rank == 0 ? JsonSerializer.SerializeToUtf8Bytes(work(), AnyNumber) : null);
        return JsonSerializer.Deserialize<T>(ranks.Broadcast(bytes), AnyNumber)!;
    }

    /// <summary>Does work on rank 0 while the others wait for its outcome.</summary>
    public static void OnFirstRank(this ICommunicator ranks, Action work) =>
        ranks.Together(ranks.Rank == 0 ? work : () => { });
}
