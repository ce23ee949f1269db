using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Tempered weights and plans with closed forms. A simulated number may be four standard errors off.</summary>
internal static class PlanCases
{
    public static ReferenceCase[] All(long seed) => [TemperedSlope, PlanForLine(seed)];

    /// <summary>
    /// A flat line leaves a sum of squares of 16 in these 8 responses, and a slope of 2 leaves 8. So the sloped line has an AIC
    /// that is 8 log 2 − 2 lower, and at λ = 1/2 its odds of 1/3 are multiplied by 4 / √e.
    /// </summary>
    private static ReferenceCase TemperedSlope =>
        ReferenceCase.Of(
            "Tempered weights on a flat and a sloped line",
            "Closed form: least squares",
            new()
            {
                Curve = "linear",
                Target = new TargetFormula("delta"),
                Optional = [new("delta", FixedAt: 0)],
                Candidates = [new("flat", [], 0.75), new("sloped", ["delta"], 0.25)],
                Estimator = Estimator.Tempered,
                Tempering = 0.5,
            },
            (study, options) =>
                from data in Observations.FromRows(study.Model, [0, 0, 0, 0, 1, 1, 1, 1], [-1, -1, 1, 1, 1, 1, 3, 3]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                let sloped = 4 / (4 + (3 * Math.Sqrt(Math.E)))
                select new[]
                {
                    Relative("weight of the sloped line", sloped, OrMissing(fit.Candidates[1].TemperedWeight), 1e-8),
                    Relative("estimate", 2 * sloped, fit.Estimates[^1].Value, 1e-8),
                }
        );

    /// <summary>
    /// A slope has the variance σ² / Σ (x − x̄)². With equal groups at 0, 1/2 and 1 that sum is n/6. A plan must keep a third
    /// dose, and in blocks of at most 5 the best is 2:1:2, with n/5. The interval is Student's, and so exact.
    /// </summary>
    private static ReferenceCase PlanForLine(long seed) =>
        ReferenceCase.Of(
            "A plan for the slope of a straight line",
            "Closed form: the variance of a slope",
            Local("linear", 0, 1, ("e0", 0), ("delta", 1)) with
            {
                SampleSize = 60,
                DoseRange = null,
                DoseLevels = [0, 0.5, 1],
                MaxBlock = 5,
                Target = new TargetFormula("delta"),
                Runs = 400,
                Seed = seed,
            },
            (study, options) => PlanAssembly.For(study, new(), options).Bind(assembly => assembly.Plan()).Map(OfLine)
        );

    private static Comparison[] OfLine(TrialPlan plan) =>
        [
            .. Design([0, 0.5, 1], [0.4, 0.2, 0.4], plan.Design.ToShares(), 1e-8, 1e-8),
            Holds("it beats practice", plan.BeatsPractice),
            Absolute("error of the plan", 5.0 / 60, plan.Listed.Plan.Mse, 4 * plan.Listed.Plan.MseStandardError),
            Absolute("error of practice", 6.0 / 60, plan.Listed.Practice.Mse, 4 * plan.Listed.Practice.MseStandardError),
            Absolute("coverage", 0.95, OrMissing(plan.Listed.Coverage), 4 * Math.Sqrt(0.95 * 0.05 / plan.CoverageRuns)),
        ];
}
