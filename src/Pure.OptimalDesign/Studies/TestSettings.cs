namespace Pure.OptimalDesign.Studies;

/// <summary>The multiple contrast test for any dose-response, and the power that is wanted of it. It has value equality.</summary>
public sealed record TestSettings
{
    /// <summary>Further out, the error of the integration is no longer small beside the tail itself.</summary>
    private const double LeastTail = 1e-4;

    /// <summary><c>test.alpha</c>: the level. It is one-sided, unless the shapes go both ways and there is no <see cref="Direction"/>.</summary>
    public double Alpha { get; init; } = 0.025;

    /// <summary><c>test.power</c>; null if none is asked for.</summary>
    public double? Power { get; init; }

    /// <summary><c>test.over</c>.</summary>
    public PowerOver Over { get; init; }

    /// <summary><c>test.direction</c>: the one side that is tested; null to let the shapes decide.</summary>
    public TestDirection? Direction { get; init; }

    /// <summary>The level in words, for a test of this side; null is both.</summary>
    internal string Level(TestDirection? side) => $"{(side is null ? "two" : "one")}-sided level {Words.Number(Alpha)}";

    internal IEnumerable<Problem> Check()
    {
        if (Alpha is not (>= LeastTail and < 0.5))
            yield return new(
                "test.alpha",
                $"must be at least {Words.Number(LeastTail)} and below 0.5, such as 0.025, not {Words.Number(Alpha)}"
            );
        else if (Power is { } power && !(power > Alpha && power <= 1 - LeastTail))
            yield return new(
                "test.power",
                $"must be above test.alpha and at most {Words.Number(1 - LeastTail)}, such as 0.8, not {Words.Number(power)}"
            );
        if (!Enum.IsDefined(Over))
            yield return new("test.over", "must be min, mean or prior");
        if (!Enum.IsDefined(Direction ?? default))
            yield return new("test.direction", "must be increase or decrease");
    }
}

/// <summary>How the powers under the true curves become one number.</summary>
public enum PowerOver
{
    /// <summary>The lowest.</summary>
    Min,

    /// <summary>Their mean, weighted by the curves' probabilities.</summary>
    Mean,

    /// <summary>The assurance: the chance of rejecting over the whole prior, no effect and harm included.</summary>
    Prior,
}

/// <summary>The side on which a test looks for an effect.</summary>
public enum TestDirection
{
    /// <summary>The response rises with the dose.</summary>
    Increase,

    /// <summary>It falls.</summary>
    Decrease,
}
