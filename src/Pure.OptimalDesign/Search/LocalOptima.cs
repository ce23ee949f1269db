using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search;

/// <summary>The optimal design of each atom taken alone, against which efficiencies over the prior are measured.</summary>
internal static class LocalOptima
{
    /// <summary>The plan and its problem; for a maximin study, both with the local optima.</summary>
    public static Either<Error, (Plan Plan, DesignProblem Problem)> Prepare(Plan plan, RunOptions options) =>
        DesignProblem
            .Create(plan.Study, plan.Prior, options)
            .Bind(problem =>
                !plan.Study.IsMaximin
                    ? (plan, problem)
                    : Of(problem, options)
                        .Map(optima =>
                            (
                                plan with
                                {
                                    LocalOptima = optima,
                                },
                                problem with
                                {
                                    LocalOptima = Array.ConvertAll(optima, optimum => optimum.Value),
                                }
                            )
                        )
            );

    public static Either<Error, LocalOptimum[]> Of(DesignProblem problem, RunOptions options) =>
        Blocks
            .Map(
                problem.Prior.Count,
                options,
                atom =>
                {
                    var local = problem.AtAtom(atom, options.Nested);
                    return GlobalSearch
                        .Run(local, options.Nested)
                        .Map(optimum => optimum.Witness ?? optimum.Design)
                        .Map(design => new LocalOptimum(design, local.Kernel(options.Nested).Value(design)));
                },
                "Finding each atom's own optimum"
            )
            .AllOrFirstError();

    /// <summary>
    /// The least favourable prior for a given design: of the priors on its worst atoms, the one under which it is closest to
    /// stationary. Null if the design cannot fit the candidates.
    /// </summary>
    public static double[]? LeastFavourable(DesignProblem problem, ApproximateDesign design, RunOptions options)
    {
        var (kernel, at) = (problem.Kernel(options), Support.Of(design));
        if (problem.LocalOptima is not { } optima || !double.IsFinite(kernel.Value(design)))
            return null;
        double[] values = [.. kernel.LocalValues];
        int[] worst =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(j => Math.Log(values[j] / optima[j]) > kernel.TrueLogValue - problem.Study.ConditionTolerance),
        ];
        var gradients = Array.ConvertAll(
            worst,
            j =>
            {
                var local = problem.AtAtom(j, options).Kernel(options);
                local.Value(design);
                var still = new Coordinates(problem, at, new double[2 * at.Count], at.Heaviest(problem.Space));
                return still.Gradient(at, local.DescentAndSlopes(at.Doses));
            }
        );
        var best = Simplex.Minimize(
            [.. gradients.SelectMany(a => gradients.Select(b => a.Select((entry, k) => entry * b[k]).Sum() + 1))],
            worst.Length
        );
        return Appraisal.PriorOfShares(
            problem.Study,
            [.. values.Select((_, j) => Array.IndexOf(worst, j) is var k and >= 0 ? best[k] : 0)],
            values
        );
    }
}
