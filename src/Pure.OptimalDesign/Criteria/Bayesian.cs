using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

// The type is Theory's front door and has that namespace, but it asks the criteria, which stand above Theory.
#pragma warning disable IDE0130
namespace Pure.OptimalDesign.Theory;

#pragma warning restore IDE0130

/// <summary>
/// Section 3 of the paper: a study's criterion averaged over a prior. The design is the new part of the trial, and is pooled
/// with any subjects who are allocated already. A prior with one atom gives the local criterion and Theorem 3.1. With
/// separate curves, each atom names its curve, and the criterion is that of Alhorn, Dette and Schorning (2021).
/// </summary>
public static class Bayesian
{
    /// <summary>Φ^π(ξ) = ∫ Φ dπ, equation (3.2).</summary>
    public static Either<Error, CriterionValue> Criterion(Study study, Prior prior, ApproximateDesign design)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentNullException.ThrowIfNull(design);
        return Evaluate(study, prior, design, []).Map(evaluation => evaluation.Criterion);
    }

    /// <summary>d_π(x, ξ) = ∫ −2νD₁ − D₂ dπ at each dose, equation (3.6) of Theorem 3.2.</summary>
    public static Either<Error, Arr<double>> Sensitivity(
        Study study,
        Prior prior,
        ApproximateDesign design,
        IEnumerable<double> doses
    )
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(doses);
        double[] own = [.. doses];
        return SensitivityAtArms(study, prior, design, own, own.Select(_ => study.Factors.Held));
    }

    /// <summary>The same in each arm: a dose with the values of the factors. <see cref="Sensitivity"/> holds them where the target is read.</summary>
    public static Either<Error, Arr<double>> SensitivityAtArms(
        Study study,
        Prior prior,
        ApproximateDesign design,
        IEnumerable<double> doses,
        IEnumerable<FactorValues> factors
    )
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(prior);
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(factors);
        return ApproximateDesign
            .Paired(doses, factors)
            .Bind(arms => study.Factors.Checked(arms, nameof(factors)))
            .Bind(arms => Evaluate(study, prior, design, arms))
            .Map(evaluation => new Arr<double>(evaluation.Sensitivity));
    }

    private static Either<Error, TheoryValues> Evaluate(Study study, Prior prior, ApproximateDesign design, Arm[] arms)
    {
        foreach (var atom in prior.Atoms.ToArray().DistinctBy(atom => atom.Curve))
        {
            if (Array.Find(study.Curves, curve => curve.Name == atom.Curve) is not { } own)
                return new Problem("prior", $"the study has no separate curve {Words.Quote(atom.Curve)}");
            if (atom.Parameters.Count != own.Model.Order || atom.Deviation.Count != own.Nesting.Optional)
                return new Problem(
                    "prior",
                    $"each atom needs values for {Words.List(own.Model.Names)}, and {Words.Count(own.Nesting.Optional, "deviation")}"
                );
        }

        var options = new RunOptions { Threads = 1 };
        return (
            from compiled in CompiledStudy.For(study, Purpose.Theory).AsQuery()
            from support in study.Factors.Checked(design.Arms, "design.factors")
            from values in compiled
                .Under(prior)
                .Theory(study.Factors.IsEmpty ? design : new(support, design.Weights.ToArray()), arms, options)
            select values
        );
    }
}
