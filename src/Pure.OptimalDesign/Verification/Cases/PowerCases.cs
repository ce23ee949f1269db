using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>The multiple contrast test, its power and sample sizes, beside values from other programs and from paper.</summary>
internal static class PowerCases
{
    private const string Peer = "DoseFinding 1.0-3";

    /// <summary>Both sides integrate numerically.</summary>
    private const double Integrated = 3e-4;

    public static ReferenceCase[] All =>
        [TwoGroups, CopdPower, CopdSize, GuessedPower, Assurance, SizeFromRates, ResponderTest, SizeForPrecision];

    /// <summary>A trial in COPD, with the planning values of DoseFinding's glycopyrronium example.</summary>
    public static StudyDefinition Copd =>
        new()
        {
            Variance = 0.1156,
            DoseLevels = [0, 12.5, 25, 50, 100],
            Effect = new(Placebo: 1.25, Max: 0.15),
            Test = new() { Alpha = 0.05, Power = 0.9 },
            Curves =
            [
                Curve("emax", ("ed50", [2.6, 12.5])),
                Curve("sigmoid-emax", ("ed50", [30.5]), ("h", [3.5])) with
                {
                    Weight = 0,
                },
                Curve("quadratic", ("b2", [-0.00776])),
            ],
            Designs = [PaperProblem.Uniform("balanced", [0, 12.5, 25, 50, 100])],
        };

    /// <summary>With two doses the test is the one-sided t test.</summary>
    private static ReferenceCase TwoGroups =>
        Powers(
            "Power of two groups of six",
            "the non-central t distribution, by SciPy",
            ReferenceStudies.Local("linear", 0, 1, ("e0", 0), ("delta", -1.5)) with
            {
                Test = new(),
            },
            new(Arm.At([0, 1]), [6, 6]),
            [0.6495744],
            tolerance: 1e-5
        );

    private static ReferenceCase CopdPower =>
        Powers(
            "Power in COPD",
            $"powMCT of {Peer}",
            Copd,
            new(Arm.At([0, 12.5, 25, 50, 100]), [90, 90, 90, 90, 90]),
            [0.9552, 0.9387, 0.9775, 0.8933],
            Integrated
        );

    private static ReferenceCase CopdSize =>
        ReferenceCase.Of(
            "Sample size in COPD",
            $"powMCT of {Peer} gives 0.89919 with 460 and 0.90079 with 461",
            Copd,
            (study, options) => Sizer.Run(study, new(), options).Map(Comparison[] (size) => [Exact("n", 461, NOf(size))])
        );

    private static StudyDefinition Guessed =>
        new()
        {
            StandardDeviation = 14,
            DoseLevels = [0, 5, 10, 25, 50, 100],
            Effect = new(Placebo: -6, Max: -8),
            Test = new(),
            Curves =
            [
                new("emax", "emax") { Guesses = [new(10, 0.5)] },
                new("sigmoid", "sigmoid-emax") { Guesses = [new(20, 0.3), new(50, 0.9)] },
                new("quadratic", "quadratic") { Guesses = [new(70, 1)] },
                new("exponential", "exponential") { Guesses = [new(50, 0.2)] },
            ],
        };

    private static ReferenceCase GuessedPower =>
        Powers(
            "Power under shapes that meet guesses",
            "SciPy and R",
            Guessed,
            new(Arm.At([0, 5, 10, 25, 50, 100]), [40, 40, 40, 40, 40, 40]),
            [0.81891, 0.94225, 0.81545, 0.83169],
            Integrated
        );

    private static ReferenceCase Assurance =>
        ReferenceCase.Of(
            "Assurance under a normal effect",
            "R's integrate over the non-central t distribution",
            Guessed with
            {
                Effect = new(Placebo: -6, Max: 0) { MaxPrior = Marginal.Normal(-8, 3.6) },
                Test = new() { Direction = TestDirection.Decrease },
                Curves = [Curve("emax", ("ed50", [10]))],
            },
            (study, _) =>
                from test in PlannedTest.Of(study).Bind(Required)
                let power = test.PowerOf(new(Arm.At([0, 5, 10, 25, 50, 100]), [34, 34, 34, 34, 34, 34]))
                select new[] { Absolute("assurance", 0.6987414, OrMissing(power.Assurance), 1e-5) }
        );

    private static ReferenceCase SizeFromRates =>
        ReferenceCase.Of(
            "Sample size for rates of 20% and 45%",
            "SciPy and R",
            new()
            {
                Family = ResponseFamily.Binomial,
                DoseLevels = [0, 10, 30, 90],
                Effect = new(Placebo: 0.2, Max: 0.25) { Scale = TargetScale.Response },
                Test = new() { Power = 0.8 },
                Curves = [Curve("emax", ("ed50", [15]))],
            },
            (study, options) => Sizer.Run(study, new(), options).Map(Comparison[] (size) => [Exact("n", 207, NOf(size))])
        );

    private static ReferenceCase ResponderTest =>
        ReferenceCase.Of(
            "Contrast test of responders",
            $"glm and MCTtest of {Peer}",
            Copd with
            {
                Family = ResponseFamily.Binomial,
                Variance = null,
                Effect = new(Placebo: -1, Max: 1),
            },
            (study, options) =>
                from data in Observations
                    .FromGroups(
                        study.Model,
                        [new(0, 50, 0.2), new(12.5, 40, 0.25), new(25, 40, 0.35), new(50, 20, 0.45), new(100, 50, 0.38)]
                    )
                    .AsQuery()
                from fit in FitAssembly.Fit(study, data, new(), options)
                from test in Required(fit.Test)
                select OfTest(
                    test,
                    [2.133094, 2.358444, 2.227650, 2.537948],
                    [0.03367, 0.01957, 0.02697, 0.01226],
                    critical: 1.9554
                )
        );

    /// <summary>The difference of two means of n/2 responses each has the variance 4σ²/n.</summary>
    private static ReferenceCase SizeForPrecision =>
        ReferenceCase.Of(
            "Sample size for the precision of a difference",
            "4 / n at most 0.21²",
            ReferenceStudies.Local("linear", 0, 1, ("e0", 0), ("delta", 1)) with
            {
                Target = new TargetFormula("delta"),
                Designs = [PaperProblem.Uniform("ends", [0, 1])],
            },
            (study, options) =>
                Sizer.Run(study, new() { Rmse = 0.21 }, options).Map(Comparison[] (size) => [Exact("n", 91, NOf(size))])
        );

    private static Either<Error, T> Required<T>(Option<T> test)
        where T : class => test.OrNull() is { } made ? made : new Problem("test", "the study has no contrast test");

    private static double NOf(SampleSize size) => size.Designs[0].Counts.OrNull()?.Total ?? double.NaN;

    private static Comparison[] OfTest(ContrastTest test, double[] statistics, double[] pValues, double critical) =>
        [
            .. statistics.Select((t, s) => Absolute($"t {s + 1}", t, OrMissing(test.Contrasts[s].T), 1e-5)),
            .. pValues.Select((p, s) => Absolute($"adjusted p {s + 1}", p, test.Contrasts[s].PValue, Integrated)),
            Absolute("critical value", critical, test.CriticalValue, 2e-3),
        ];

    private static ReferenceCase Powers(
        string name,
        string source,
        StudyDefinition definition,
        ExactDesign design,
        double[] expected,
        double tolerance
    ) =>
        ReferenceCase.Of(
            name,
            source,
            definition,
            (study, _) =>
                from test in PlannedTest.Of(study).Bind(Required)
                let power = test.PowerOf(design)
                select expected.Select((value, s) => Absolute($"under curve {s + 1}", value, power.Each[s], tolerance)).ToArray()
        );

    private static CurveDefinition Curve(string name, params (string Name, double[] Values)[] prior) =>
        new(name, name) { Prior = prior.ToDictionary(entry => entry.Name, entry => Marginal.Discrete(entry.Values)) };
}
