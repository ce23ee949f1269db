using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>What a fit leads with. All of it comes from one estimator. It has no value equality.</summary>
public sealed record FitHeadline
{
    internal FitHeadline(Estimator estimator, double[] weights, AveragedCurve averaged)
    {
        Estimator = estimator;
        Weights = weights;
        Averaged = averaged;
    }

    /// <summary>The study's; but smooth AIC weights for separate curves, if the study gives neither an estimator nor weights.</summary>
    public Estimator Estimator { get; }

    /// <summary>Its estimate of the target, if there is one.</summary>
    public Option<AveragedEstimate> Estimate { get; internal init; }

    /// <summary>Its 95% interval, which can exist without an estimate.</summary>
    public Option<TargetInterval> Interval { get; internal init; }

    /// <summary>For a benchmark dose, the BMDL, lowered if need be to the estimate.</summary>
    public Option<double> LowerLimit { get; internal init; }

    /// <summary>The candidates' curves under its weights, at each dose of the data. Without an estimate, the weights are the AIC's.</summary>
    public Arr<FittedDose> Curve { get; internal init; }

    /// <summary>Those weights.</summary>
    internal double[] Weights { get; }

    internal AveragedCurve Averaged { get; }
}
