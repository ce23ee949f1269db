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

    /// <summary>The names of the true curves, which are those of the test's contrasts.</summary>
    public Arr<string> Curves { get; }

    /// <summary>The power under each.</summary>
    public Arr<double> Each { get; }

    /// <summary>The lowest of them.</summary>
    public double Min => Each.ToArray().Min();

    /// <summary>Their mean, weighted by the curves' probabilities.</summary>
    public double Mean { get; }

    /// <summary>The figure that <c>test.power</c> is about.</summary>
    internal double Under(TestSettings test) => test.Over == PowerOver.Min ? Min : Mean;

    internal bool Meets(TestSettings test) => Under(test) >= (test.Power ?? 0);

    /// <summary>That figure in words, in which a power that falls short never reads as enough, and none reads as certain.</summary>
    internal string Describe(TestSettings test)
    {
        const double NearlyCertain = 0.999;
        var power = Meets(test) ? Under(test) : Math.Floor(1000 * Under(test)) / 1000;
        var figure = power > NearlyCertain ? $"over {Words.Percent(NearlyCertain)}" : Words.Percent(power);
        return Each.Count == 1 ? figure
            : test.Over == PowerOver.Mean ? $"{figure} on average over the true curves"
            : $"{figure} under the least favourable true curve, {Words.Quote(Curves[Array.IndexOf(Each.ToArray(), Min)])}";
    }
}
