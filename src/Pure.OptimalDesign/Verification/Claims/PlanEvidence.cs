using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>Confirms by Theory what kernels have put into a plan: the atoms without a target, and each atom's own optimum.</summary>
internal sealed class PlanEvidence(Plan plan, RunOptions options)
{
    public IEnumerable<Check> Checks()
    {
        var optima = new OptimumClaimChecks(plan, options);
        return plan
            .AtomOptima.SelectMany(
                (own, j) => optima.OfAtomOptimum($"atom {j}", plan.Objective.MeanUnder(plan.Prior.Only(j)), own)
            )
            .Concat(OfAbsent());
    }

    /// <summary>At each of the other atoms, Theory finds the target when it evaluates a design.</summary>
    private IEnumerable<Check> OfAbsent()
    {
        const double Rounding = 1e-9;
        var confirmed = plan.Absent.Atoms.Where(atom =>
            Estimand.IsAbsent(plan.Study.CurveOf(atom).Target!, atom.Parameters.ToArray())
        );
        if (plan.Absent.Atoms.Length > 0)
            yield return Check.Absolute(
                "the atoms that are left out have no target",
                "the target at each atom",
                plan.Absent.Share,
                confirmed.Sum(atom => atom.Weight),
                Rounding
            );
    }
}
