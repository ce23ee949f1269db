using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Section 3 of the paper: a study's criterion averaged over a prior. The design is the new part of the trial, and is pooled
/// with any subjects who are allocated already. A prior with one atom gives the local criterion and Theorem 3.1.
/// </summary>
public static class Bayesian
{
    /// <summary>Φ^π(ξ) = ∫ Φ dπ, equation (3.2).</summary>
    public static Either<Error, CriterionValue> Criterion(Study study, Prior prior, ApproximateDesign design) =>
        Assess(study, prior, design, []).Map(assessment => assessment.Criterion);

    /// <summary>d_π(x, ξ) = ∫ −2νD₁ − D₂ dπ at each dose, equation (3.6) of Theorem 3.2.</summary>
    public static Either<Error, Arr<double>> Sensitivity(
        Study study,
        Prior prior,
        ApproximateDesign design,
        IEnumerable<double> doses
    ) => Assess(study, prior, design, [.. doses]).Map(assessment => new Arr<double>(assessment.Sensitivity));

    private static Either<Error, Assessment> Assess(Study study, Prior prior, ApproximateDesign design, double[] doses)
    {
        if (study.IsMaximin)
            return new Problem("criterion.over_prior", "\"maximin\" is not a mean over the prior; evaluate the study instead");
        if (prior.Atoms[0].Parameters.Count != study.Model.Order || prior.Atoms[0].Deviation.Count != study.Model.FixedAt.Length)
            return new Problem(
                "prior",
                $"each atom needs values for {Words.List(study.Model.Names)}, and {Words.Count(study.Model.FixedAt.Length, "deviation")}"
            );
        return study.For(Purpose.Theory).Bind(_ => Assessment.Of(study, prior, design, doses, new RunOptions { Threads = 1 }));
    }
}
