namespace Cluster.WPD;

/// <summary>Makes what the user wrote fit for a message.</summary>
internal static class UserText
{
    public const int LongestQuote = 80;

    /// <summary>The user's text in quotes, short and with nothing that a terminal would act on.</summary>
    public static string Quoted(string text) =>
        $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}\"";

    /// <summary>With nothing that a terminal would act on.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
