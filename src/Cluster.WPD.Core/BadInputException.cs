namespace Cluster.WPD;

/// <summary>A fault in what the user gave us. The message names the cause and stands without a stack trace.</summary>
internal sealed class BadInputException(string message, Exception? inner = null) : Exception(message, inner);
