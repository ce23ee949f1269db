using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests;

/// <summary>Assertions that the tests share.</summary>
internal static class Expect
{
    /// <summary>The value of a result that must have succeeded.</summary>
    public static T Ok<T>(this Either<Error, T> result)
    {
        Assert.True(result.IsRight, result.IsRight ? "" : result.Messages());
        return (T)result;
    }

    /// <summary>The messages of a result that must have failed, one to a line.</summary>
    public static string Messages<T>(this Either<Error, T> result) => result.MessagesFor(Audience.Library);

    public static string MessagesFor<T>(this Either<Error, T> result, Audience reader)
    {
        Assert.True(result.IsLeft, "The input was accepted.");
        return string.Join('\n', Problem.In((Error)result).ToArray().Select(problem => problem.MessageFor(reader)));
    }

    public static void Verifies(string result) =>
        Assert.All(ResultFile.Verify(result).Ok().ToArray(), check => Assert.True(check.Passed, check.Name));

    public static T Present<T>(this Option<T> option)
    {
        Assert.True(option.IsSome, "The value is missing.");
        return (T)option;
    }

    public static void Close(double expected, double actual, double relative) =>
        Assert.InRange(actual, expected - (relative * Math.Abs(expected)), expected + (relative * Math.Abs(expected)));
}
