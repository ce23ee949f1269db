using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Refining;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Fits, simulations and tuning with known answers. A simulated number may be four standard errors off.</summary>
internal static class EstimationCases
{
    public static ReferenceCase[] All(long seed) =>
        [
            Puromycin,
            SaturatedLogit,
            Fieller,
            .. EdgeFitCases.All,
            .. AwkwardFitCases.All,
            .. GeneralisedFitCases.All,
            ExactTheory(seed),
            PaperCells(seed),
            CheckAtRealSize(seed),
            NothingToGain(seed),
        ];

    private static ReferenceCase Puromycin =>
        ReferenceCase.Of(
            "Fit of the Michaelis-Menten curve",
            "R's nls on the treated cells of its Puromycin data (Treloar 1974)",
            new() { Curve = "michaelis-menten", DoseRange = new(0, 1.1) },
            (study, options) =>
                from data in Observations
                    .FromRows(
                        study.Model,
                        [0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1],
                        [76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200]
                    )
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select new[]
                {
                    Relative("emax", 212.68374, Parameter(fit, "emax").Value, 1e-6),
                    Relative("ed50", 0.06412128, Parameter(fit, "ed50").Value, 1e-6),
                    Relative("standard error of emax", 6.947155, OrMissing(Parameter(fit, "emax").StandardError), 1e-5),
                    Absolute("log-likelihood", -44.635484, fit.Candidates[0].LogLikelihood, 1e-6),
                }
        );

    private static ReferenceCase SaturatedLogit =>
        ReferenceCase.Of(
            "Fit of a logit line to two groups",
            "Closed form: the line through the observed logits",
            new() { Curve = "linear", Family = ResponseFamily.Binomial },
            (study, options) =>
                from data in Observations.FromGroups(study.Model, [new(0, 50, 0.2), new(1, 50, 0.6)]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                select new[]
                {
                    Relative("e0", Math.Log(10.0 / 40), Parameter(fit, "e0").Value, 1e-6),
                    Relative("delta", Math.Log(30.0 / 20 / (10.0 / 40)), Parameter(fit, "delta").Value, 1e-6),
                    Relative(
                        "standard error of delta",
                        Math.Sqrt((1.0 / 10) + (1.0 / 40) + (1.0 / 30) + (1.0 / 20)),
                        OrMissing(Parameter(fit, "delta").StandardError),
                        1e-6
                    ),
                }
        );

    /// <summary>
    /// The slope is 2 with standard error √(σ²/2) on 6 degrees of freedom, σ² = 4/3. The dose with an effect of 1/2 is a ratio,
    /// so its limits are 1/2 over those of the slope; the slope's lower limit is below 1/2, which leaves the upper side open.
    /// </summary>
    private static ReferenceCase Fieller =>
        ReferenceCase.Of(
            "Interval for a dose on a straight line",
            "Closed form: Fieller (1954)",
            new() { Curve = "linear", Target = new TargetDose(0.5) },
            (study, options) =>
                from data in Observations.FromRows(study.Model, [0, 0, 0, 0, 1, 1, 1, 1], [-1, -1, 1, 1, 1, 1, 3, 3]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                select new[]
                {
                    Relative("lower limit", 0.5 / (2 + (2.446911851 * Math.Sqrt(2 / 3.0))), fit.Intervals[0].Limits.Low, 1e-5),
                    Holds("the upper side is open", fit.Intervals[0].IsOpenAbove),
                }
        );

    /// <summary>At δ = 2 and equal weights, ν = −1 and τ² = 1.25.</summary>
    private static ReferenceCase ExactTheory(long seed) =>
        ReferenceCase.Of(
            "Simulation of averaged straight lines",
            "Equations (2.17) to (2.19), which are exact for straight lines",
            OptionalSlope(0.2) with
            {
                Runs = 20_000,
                Seed = seed,
            },
            (study, options) =>
                Simulator
                    .Run(study, new(), options)
                    .Map(result => result.Cells[0])
                    .Map(
                        Comparison[] (cell) =>
                            [
                                Absolute(
                                    "mean squared error",
                                    2.25 / 100,
                                    OrMissing(cell.Mse),
                                    4 * OrMissing(cell.MseStandardError)
                                ),
                                Absolute("bias", -1.0 / 10, OrMissing(cell.Bias), 4 * Math.Sqrt(1.25 / 100 / study.Runs)),
                                Relative("predicted mean squared error", 2.25 / 100, OrMissing(cell.PredictedMse), 1e-8),
                                Exact("failed trials", 0, cell.Failed),
                            ]
                    )
        );

    /// <summary>The reference has 20,000 runs too, and its fits on a grid cost it about 2%.</summary>
    private static ReferenceCase PaperCells(long seed)
    {
        var paper = PaperProblem.A.Definition;
        double[] expected = [0.7982, 0.8811, 1.0018],
            standardErrors = [0.0104, 0.0126, 0.0166];
        Comparison Compare(SimulationCell cell, int i) =>
            Absolute(
                $"mean squared error, {Words.Spell(cell.Estimator)}",
                expected[i],
                OrMissing(cell.Mse),
                (4 * double.Hypot(standardErrors[i], OrMissing(cell.MseStandardError))) + (0.02 * expected[i])
            );
        return ReferenceCase.Of(
            "Simulation of the paper's design A at its first truth",
            IndependentCases.Source,
            paper with
            {
                Designs = [paper.Designs[0]],
                Truths = [paper.Truths[0]],
                Runs = 20_000,
                Seed = seed,
            },
            (study, options) =>
                Simulator.Run(study, new(), options).Map(result => result.Cells.ToArray().Select(Compare).ToArray())
        );
    }

    /// <summary>A slope has the variance σ² / Σ (x − x̄)². That sum is n/4 with half at each end of [0, 1], and n/8 in the plain design.</summary>
    private static ReferenceCase CheckAtRealSize(long seed) =>
        ReferenceCase.Of(
            "The check at the real sample size",
            "Closed form: the slope of a straight line",
            Local("linear", 0, 1, ("e0", 0), ("delta", 1)) with
            {
                SampleSize = 100,
                Target = new TargetFormula("delta"),
                Seed = seed,
            },
            (study, options) =>
                from optimal in DesignAssembly.Optimize(study, data: null, options)
                let check = FiniteSampleCheck.Run(optimal.Optimum, runs: null, options)
                select new[]
                {
                    Holds("the optimum is found to be better", check.Verdict == FiniteSampleVerdict.Better),
                    Simulated("error of the optimum", 4.0 / 100, check.Optimal.OrNull()),
                    Simulated("error of the plain design", 8.0 / 100, check.Closest),
                }
        );

    private static Comparison Simulated(string name, double expected, ScoredDesign? score) =>
        Absolute(name, expected, score?.Mse ?? double.NaN, 4 * (score?.MseStandardError ?? 0));

    /// <summary>A line on [−1, 1] is best predicted at 2 from shares ¼ and ¾ at the ends, with Φ = 4, at any n.</summary>
    private static ReferenceCase NothingToGain(long seed) =>
        ReferenceCase.Of(
            "Tuning a design that is optimal at every n",
            "Closed form: extrapolation of a straight line",
            Local("linear", -1, 1, ("e0", 0), ("delta", 1)) with
            {
                SampleSize = 20,
                Target = new Prediction(2),
                Runs = 200,
                Seed = seed,
            },
            (study, options) =>
                Refiner
                    .Run(study, options)
                    .Map(
                        Comparison[] (refined) =>
                            [
                                Holds("the start is kept", !refined.IsImproved),
                                .. Design([-1, 1], [0.25, 0.75], refined.Design.ToShares(), 1e-8, 1e-8),
                                Relative(
                                    "error on fresh trials",
                                    4.0 / 20,
                                    refined.StartMse,
                                    4 * Math.Sqrt(2.0 / refined.FreshRuns)
                                ),
                            ]
                    )
        );

    private static ParameterEstimate Parameter(ModelFit fit, string name) =>
        fit.Candidates[0].Parameters.ToArray().First(parameter => parameter.Name == name);
}
