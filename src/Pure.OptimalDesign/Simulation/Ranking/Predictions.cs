using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>The mean squared error and the bias that large-sample theory predicts under one truth; NaN where it has none.</summary>
internal sealed record PredictedError(double Mse, double Bias)
{
    /// <summary>A bias below this share of the root mean squared error is what rounding leaves of 0.</summary>
    public const double LeastBias = 1e-10;

    public static PredictedError None { get; } = new(double.NaN, double.NaN);
}

/// <summary>The local criterion at each truth. With nested candidates, θ is from the truth, γ₀ = fixed_at and δ = √N (γ − γ₀).</summary>
internal sealed class Predictions(Study study, Truth[] truths)
{
    private readonly Objective atTruths = new(
        study.Experiment,
        Criterion.OfError(study),
        PriorRule.Mean,
        new([.. truths.Select(truth => study.CurveOf(truth.Curve.Model).Nesting.AtomOf(truth.Curve.Values))])
    );

    /// <summary>The prediction for each truth.</summary>
    public PredictedError[] Of(ExactDesign design, Analysis analysis, RunOptions options)
    {
        var criterion = atTruths.Criterion.LimitTheoryOf(analysis, study);
        var risk = criterion is null ? null : atTruths.MeanOf(criterion).RiskOf(design.ToShares(), options).OrNull();
        return [.. truths.Select((_, t) => risk?.AtAtom(t).OrNull() is { } local ? InTargetUnits(local) : PredictedError.None)];
    }

    private PredictedError InTargetUnits(AtomRisk risk)
    {
        var bias = risk.Bias ?? double.NaN;
        var isRounding = Math.Abs(bias) < PredictedError.LeastBias * Math.Sqrt(risk.Value);
        return new(risk.Value / study.AllSubjects, isRounding ? 0 : bias / Math.Sqrt(study.AllSubjects));
    }
}
