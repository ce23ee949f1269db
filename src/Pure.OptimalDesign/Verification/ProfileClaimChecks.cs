using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification;

/// <summary>Recomputes by Theory the efficiencies that a result claims at atoms of its prior.</summary>
internal sealed class ProfileClaimChecks(Plan plan, RunOptions options)
{
    private const string Name = "efficiency over the prior";

    /// <summary>An atom's values are computed again, from a rule whose nodes may differ in the last bits between processors.</summary>
    private const double AtomTolerance = 1e-9;

    /// <summary>A ratio of two criteria, each of which is good to 1e-8 unless it has lost digits.</summary>
    private const double RatioTolerance = 1e-7;

    public IEnumerable<Check> Run(ProfileClaim claim, ApproximateDesign optimal)
    {
        var atoms = Profiler.AtomsOf(plan.Objective);
        var rivals = Array.ConvertAll(
            claim.Rivals,
            name => plan.Study.Definition.Designs.FirstOrDefault(listed => listed.Name == name)
        );
        var isOfThisStudy =
            atoms?.Count == claim.Atoms.Length
            && Array.TrueForAll(rivals, rival => rival is not null)
            && claim
                .Atoms.Select((atom, j) => IsSame(atom.Values, atoms.Atoms[j]) && atom.Efficiencies.Length == 1 + rivals.Length)
                .All(same => same);
        var listing = Check.Holds($"{Name}: the atoms and designs are the study's", "the study's prior", isOfThisStudy);
        if (!isOfThisStudy)
            return [listing];
        NamedDesign[] designs =
        [
            new("design", optimal),
            .. rivals.Select(rival => rival! with { Name = Words.Quote(rival.Name) }),
        ];
        return claim
            .Atoms.SelectMany((atom, j) => OfAtom($"{Name}, atom {j}", plan.Objective.MeanUnder(atoms!.Only(j)), atom, designs))
            .Prepend(listing);
    }

    private static bool IsSame(double[] claimed, PriorAtom atom)
    {
        double[] values = [.. atom.Parameters, .. atom.Deviation];
        return claimed.Length == values.Length
            && values.Select((value, j) => Math.Abs(claimed[j] - value) <= AtomTolerance * Math.Abs(value)).All(same => same);
    }

    private IEnumerable<Check> OfAtom(string name, Objective local, AtomClaim claim, NamedDesign[] designs)
    {
        // Where the target is free of the parameters, every design has the criterion 0, and none has an efficiency.
        var ofOptimal = local.Evaluate(new(designs[0].Design), options.Quiet).OrNull()?.Criterion;
        if (ofOptimal is null)
            return
            [
                Check.Holds($"{name}: no design has an efficiency", "(3.1)", Array.TrueForAll(claim.Efficiencies, double.IsNaN)),
            ];

        Check OfDesign(NamedDesign listed, int d)
        {
            var own = local.Evaluate(new(listed.Design), options.Quiet).OrNull()?.Criterion;
            var efficiency = EfficiencyProfile.Efficiency(
                claim.Optimum.Value,
                ofOptimal.Value,
                own?.Value ?? double.PositiveInfinity
            );
            var tolerance = Math.Max(
                RatioTolerance,
                Math.Pow(10, 1 - Math.Min(own?.Digits ?? ofOptimal.Digits, ofOptimal.Digits))
            );
            return Check.Absolute(
                $"{name}: {listed.Name}",
                "(3.1)",
                claim.Efficiencies[d],
                efficiency,
                tolerance * Math.Max(1, efficiency)
            );
        }

        return new OptimumClaimChecks(plan, options).OfAtomOptimum(name, local, claim.Optimum).Concat(designs.Select(OfDesign));
    }
}
