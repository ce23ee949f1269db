using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>Makes a singular design able to fit every candidate, with the fewest further doses.</summary>
internal static class Completion
{
    /// <summary>Enough background for the determinant to exist, and little enough for the missing directions to dominate it.</summary>
    private const double Background = 1e-4;

    /// <summary>While the next dose is chosen, those before it have this much mass, so that it adds another direction.</summary>
    private const double TrialShare = 0.3;

    /// <summary>Each dose should add a direction; far more doses than parameters mean that none does.</summary>
    private const int MostDoses = 4 * Limits.Parameters;

    /// <summary>The completed design, with ever smaller shares for the further doses; none if the cap or the grid runs out.</summary>
    public static ApproximateDesign[] Of(CompiledObjective compiled, Support limit, DesignKernel kernel, RunOptions options)
    {
        const double Tolerance = SingularOptimum.Tolerance;
        var determinant = compiled.MeanOf(new DeterminantCriterion(compiled.Criterion.Candidates)).Kernel(options) with
        {
            Background = Background,
        };
        var room = Math.Min(compiled.Space.MaxPoints ?? int.MaxValue, compiled.Grid.Arms.Length) - limit.Count;
        var further = new List<Arm>();
        ApproximateDesign Mixed(double share) =>
            further.Aggregate(limit, (mixed, arm) => mixed.With(compiled.Space, arm, share / further.Count)).ToDesign();
        while (further.Count < Math.Min(room, MostDoses))
        {
            further.Add(MostInformative(compiled.Grid, Iterate.At(determinant, Support.Of(Mixed(TrialShare)))));
            if (kernel.Evaluate(Mixed(Tolerance / 2)).IsFinite)
                return [Mixed(Tolerance / 2), Mixed(Tolerance / 10), Mixed(Tolerance / 50)];
        }

        return [];
    }

    /// <summary>The new dose that adds most to the wide model's determinant; if that model can never be fitted, the remotest.</summary>
    private static Arm MostInformative(ArmGrid grid, Iterate at)
    {
        Arm[] arms = [.. grid.Arms.Except(at.Support.Arms)];
        var merit = at.IsFinite
            ? at.KernelValues.Descent(arms)
            : Array.ConvertAll(arms, arm => at.Support.Arms.Min(taken => grid.Distance(taken, arm)));
        return arms[Array.IndexOf(merit, merit.Max())];
    }
}
