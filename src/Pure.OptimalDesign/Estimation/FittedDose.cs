using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// The data and the averaged curve at one dose, on the scale of the response. For placebo-adjusted estimates, every
/// value is a difference from the baseline on the scale of the curve. It has value equality.
/// </summary>
public sealed record FittedDose
{
    internal FittedDose(Arm arm, long subjects, double observed, Banded mean, Banded effect)
    {
        Dose = arm.Dose;
        Factors = arm.Factors;
        Subjects = subjects;
        Observed = observed;
        Mean = mean.Value;
        MeanLimits = mean.Limits.AsOption();
        Effect = effect.Value;
        EffectLimits = effect.Limits.AsOption();
    }

    /// <summary>The dose.</summary>
    public double Dose { get; }

    /// <summary>The values of the study's factors.</summary>
    public FactorValues Factors { get; }

    internal Arm Arm => new(Dose, Factors);

    /// <summary>The observations at it; 0 for an estimate from another model.</summary>
    public long Subjects { get; }

    /// <summary>Their mean, adjusted for any covariates; or the estimate.</summary>
    public double Observed { get; }

    /// <summary>The averaged curve.</summary>
    public double Mean { get; }

    /// <summary>Its 95% limits; none if no candidate has standard errors.</summary>
    public Option<Interval> MeanLimits { get; }

    /// <summary>The averaged curve, less its value at the lowest dose of the data.</summary>
    public double Effect { get; }

    /// <summary>The 95% limits of that.</summary>
    public Option<Interval> EffectLimits { get; }
}

/// <summary>A value with its 95% limits, or null for none.</summary>
internal sealed record Banded(double Value, Interval? Limits);
