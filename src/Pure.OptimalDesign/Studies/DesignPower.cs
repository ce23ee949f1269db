using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Studies;

/// <summary>The chance that the study's test finds a dose-response on one design, under each true curve. It has value equality.</summary>
public sealed record DesignPower
{
    internal DesignPower(ExactDesign counts, string[] curves, double[] each, double mean)
    {
        Counts = counts;
        Curves = new(curves);
        Each = new(each);
        Mean = mean;
    }

    /// <summary>The new subjects. Any who are allocated already are tested with them.</summary>
    public ExactDesign Counts { get; }

    /// <summary>The names of the true curves.</summary>
    public Arr<string> Curves { get; }

    /// <summary>The power under each.</summary>
    public Arr<double> Each { get; }

    /// <summary>The lowest of them.</summary>
    public double Min => Each.ToArray().Min();

    /// <summary>Their mean, weighted by the curves' probabilities.</summary>
    public double Mean { get; }

    /// <summary>The chance of rejecting over the whole prior, no effect and harm included; none if much of the prior gives no responses.</summary>
    public Option<double> Assurance { get; internal init; }

    /// <summary>The figure that <c>test.over</c> names, in simulated trials; none where it is exact, and in a search's own results.</summary>
    public Option<double> Simulated { get; internal init; }

    /// <summary>The side that is tested; null for both.</summary>
    internal TestDirection? Side { get; init; }

    /// <summary>What a page calls the true curves.</summary>
    internal Arr<string> Titles { get; init; }

    /// <summary>The figure that <c>test.power</c> is about.</summary>
    internal double Under(TestSettings test) =>
        test.Over switch
        {
            PowerOver.Min => Min,
            PowerOver.Mean => Mean,
            _ => (double)Assurance,
        };

    internal bool Meets(TestSettings test) => Under(test) >= (test.Power ?? 0);

    /// <summary>That figure in words, in which a power that falls short never reads as enough, and none reads as certain.</summary>
    internal string Describe(TestSettings test)
    {
        const double NearlyCertain = 0.999;
        var power = Meets(test) ? Under(test) : Math.Floor(1000 * Under(test)) / 1000;
        var figure = power > NearlyCertain ? $"over {Words.Percent(NearlyCertain)}" : Words.Percent(power);
        return test.Over == PowerOver.Prior ? $"{figure} over the whole prior"
            : Each.Count == 1 ? figure
            : test.Over == PowerOver.Mean ? $"{figure} on average over the true curves"
            : $"{figure} under the least favourable true curve, {Words.Printable(Titles[Array.IndexOf(Each.ToArray(), Min)])}";
    }
}

/// <summary>The power if the guesses are off. It has value equality.</summary>
public sealed record PowerSensitivity
{
    internal PowerSensitivity(double effect, double standardDeviation, double power) =>
        (Effect, StandardDeviation, Power) = (effect, standardDeviation, power);

    /// <summary>The true effect over the planned one, on the scale of <c>effect.scale</c>.</summary>
    public double Effect { get; }

    /// <summary>The true standard deviation over the planned one; 1 unless the responses are normal.</summary>
    public double StandardDeviation { get; }

    /// <summary>The figure that <c>test.over</c> names, with the contrasts as they were planned.</summary>
    public double Power { get; }
}
