using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>A result with its efficiencies over the prior, by Theory, against the optima that were stated for the atoms.</summary>
/// <param name="Result">The result.</param>
/// <param name="Evidence">The checks of those optima.</param>
/// <param name="Errors">For each atom, the relative error that rounding may leave in an efficiency.</param>
internal sealed record ProfileRebuild(OptimalDesign Result, Check[] Evidence, double[] Errors)
{
    /// <param name="result">The result without a profile.</param>
    /// <param name="optima">The stated optima; null to leave it so.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static ProfileRebuild Of(OptimalDesign result, AtomOptimum[]? optima, RunOptions options)
    {
        if (optima is null)
            return new(result, [], []);
        var atoms = Profiler.AtomsOf(result.Plan.Objective);
        if (atoms?.Count == optima.Length)
            return At(atoms, result, optima, options.Quiet);
        var count = Check.Same(
            "efficiency over the prior: the number of atoms",
            "the study's prior",
            Words.Count(optima.Length),
            Words.Count(atoms?.Count ?? 0)
        );
        return new(result, [count], []);
    }

    private static ProfileRebuild At(Prior atoms, OptimalDesign result, AtomOptimum[] optima, RunOptions options)
    {
        var rivals = Profiler.RivalsOf(result.Comparisons);
        ApproximateDesign[] designs = [result.Design, .. rivals.Select(rival => rival.Design)];
        Objective[] locals = [.. optima.Select((_, j) => result.Plan.Objective.MeanUnder(atoms.Only(j)))];
        var criteria = Array.ConvertAll(
            locals,
            local => Array.ConvertAll(designs, design => local.Evaluate(new(design), options).OrNull()?.Criterion)
        );
        double[][] efficiencies =
        [
            .. designs.Select((_, d) => criteria.Select((at, j) => Efficiency(optima[j], at, d)).ToArray()),
        ];

        var checks = new OptimumClaimChecks(result.Plan, options);
        var evidence = Enumerable
            .Range(0, atoms.Count)
            .Where(j => criteria[j][0] is not null)
            .SelectMany(j => checks.OfAtomOptimum($"efficiency over the prior, atom {j}", locals[j], optima[j]));
        return new(
            result with
            {
                OverPrior = new(atoms, optima, rivals, efficiencies),
            },
            [.. evidence],
            Array.ConvertAll(
                criteria,
                at => at.OfType<CriterionValue>().Select(DesignTolerances.RatioErrorOf).DefaultIfEmpty().Max()
            )
        );
    }

    /// <summary>Where the target is free of the parameters, every design has the criterion 0, and none has an efficiency.</summary>
    private static double Efficiency(AtomOptimum optimum, CriterionValue?[] ofDesigns, int design) =>
        ofDesigns[0] is { } ofOptimal
            ? EfficiencyProfile.Efficiency(optimum.Value, ofOptimal.Value, ofDesigns[design]?.Value ?? double.PositiveInfinity)
            : double.NaN;
}
