namespace Pure.OptimalDesign.Studies;

/// <summary>The multiple contrast test for any dose-response, and the power that is wanted of it. It has value equality.</summary>
public sealed record TestSettings
{
    /// <summary>Further out, the error of the integration is no longer small beside the tail itself.</summary>
    private const double LeastTail = 1e-4;

    /// <summary><c>test.alpha</c>: the one-sided level.</summary>
    public double Alpha { get; init; } = 0.025;

    /// <summary><c>test.power</c>; null if none is asked for.</summary>
    public double? Power { get; init; }

    /// <summary><c>test.over</c>.</summary>
    public PowerOver Over { get; init; }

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
            yield return new("test.over", "must be min or mean");
    }
}

/// <summary>How the powers under the true curves become one number.</summary>
public enum PowerOver
{
    /// <summary>The lowest.</summary>
    Min,

    /// <summary>Their mean, weighted by the curves' probabilities.</summary>
    Mean,
}
