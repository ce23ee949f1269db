namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>What the candidates say in one trial.</summary>
internal sealed class TrialEstimates(int candidates)
{
    /// <summary>Each candidate's estimate of the target; NaN if its fit did not converge, or its curve has no target.</summary>
    public double[] Estimates { get; } = new double[candidates];

    /// <summary>The variances of those estimates, where they were asked for and exist.</summary>
    public double[] Variances { get; } = new double[candidates];

    /// <summary>Minus half of each candidate's AIC, up to a constant; −∞ if it has no estimate.</summary>
    public double[] Scores { get; } = new double[candidates];

    public TrialEstimates Copy()
    {
        var copy = new TrialEstimates(Estimates.Length);
        Estimates.CopyTo(copy.Estimates, 0);
        Variances.CopyTo(copy.Variances, 0);
        Scores.CopyTo(copy.Scores, 0);
        return copy;
    }
}
