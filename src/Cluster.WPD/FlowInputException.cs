namespace Cluster.WPD;

/// <summary>A fault in the input, for which <c>wpd</c> would exit with code 2. The message names the cause.</summary>
public sealed class FlowInputException : Exception
{
    private FlowInputException(BadInputException cause)
        : base(cause.Message, cause.InnerException)
    {
    }

    internal static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadInputException cause)
        {
            throw new FlowInputException(cause);
        }
    }
}
