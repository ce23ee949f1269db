using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Studies with factors and with a comparator.</summary>
internal static class FactorCases
{
    public static ReferenceCase[] All => [Inhibition, MatchingLine, RelativePotency];

    private static double[] Inhibitors => [0, 4.168798, 0, 5.111376];

    private static ReferenceCase Inhibition =>
        ReferenceCase.Optimum(
            "D-optimal design for mixed enzyme inhibition, over two ranges",
            "The examples of the R package ICAOD",
            Local(
                "v * x / (km * (1 + y / kic) + x * (1 + y / kiu))",
                0,
                30,
                ("v", 1.5),
                ("km", 5.2),
                ("kic", 3.4),
                ("kiu", 5.6)
            ) with
            {
                Factors = [new("y") { Range = new(0, 60) }],
                Criterion = CriterionKind.D,
            },
            optimal =>
                [
                    .. Design([3.861406, 4.600633, 30, 30], [0.25, 0.25, 0.25, 0.25], optimal.Design, 1e-4, 1e-6),
                    .. optimal
                        .Design.Factors.ToArray()
                        .Take(Inhibitors.Length)
                        .Select((own, i) => Absolute($"inhibitor {i + 1}", Inhibitors[i], OrMissing(own.NumberOf("y")), 1e-4)),
                ]
        );

    /// <summary>
    /// The line x meets a comparator of 1/4 at dose 1/4. The estimate moves as ȳ_c − 3/4 ȳ₀ − 1/4 ȳ₁ does, so the best shares are in
    /// the ratio of those factors, and the variance is the square of their sum. Any doses with the same mean would do as well as 0 and 1.
    /// </summary>
    private static ReferenceCase MatchingLine =>
        ReferenceCase.Optimum(
            "The dose of a straight line that matches a comparator",
            "Closed form: Elfving's theorem",
            Local("linear", 0, 1, ("e0", 0), ("delta", 1)) with
            {
                DoseRange = null,
                DoseLevels = [0, 1],
                Comparator = new("comparator", Marginal.Point(0.25)),
                Target = new ComparatorDose(),
            },
            optimal =>
                [
                    .. Design([0, 1, 0], [0.375, 0.125, 0.5], optimal.Design, 1e-8, 1e-6),
                    Relative("criterion", 4, optimal.Criterion.Value, 1e-8),
                ]
        );

    /// <summary>
    /// Placebo has the mean 0, and dose 1 the means 4 and 8, each from 8 responses with a pooled variance of 8/7. A ratio r of the slopes
    /// is inside the interval while (8 − 4r)² ≤ t² (1/7) (1 + r² + (r − 1)²), with Student's t on 21 degrees of freedom.
    /// </summary>
    private static ReferenceCase RelativePotency =>
        ReferenceCase.Of(
            "The relative potency of two regimens",
            "Closed form: Fieller's interval",
            new()
            {
                Curve = "linear",
                Factors = [new("regimen") { Categories = ["once", "twice"] }],
                By = new Dictionary<string, string> { ["delta"] = "regimen" },
                Target = new TargetFormula("delta_twice / delta_once"),
            },
            (study, options) =>
                from data in Observations
                    .FromGroups(study.Model, [Group(0, "once", 0), Group(1, "once", 4), Group(1, "twice", 8)])
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select OfFieller(fit)
        );

    private static GroupSummary Group(double dose, string regimen, double mean) =>
        new(dose, Size: 8, mean, Math.Sqrt(8 / 7.0)) { Factors = FactorValues.None.With("regimen", regimen) };

    private static Claims.Comparison[] OfFieller(ModelFit fit)
    {
        const double StudentT = 2.079613845;
        const double K = StudentT * StudentT / 7;
        var (a, halfB, c) = (16 - (2 * K), K - 32, 64 - (2 * K));
        var root = Math.Sqrt((halfB * halfB) - (a * c));
        var limits = fit.Intervals[0].Limits;
        return
        [
            Relative("estimate", 2, fit.Estimates[0].Value, 1e-8),
            Relative("lower limit", (-halfB - root) / a, limits.Low, 1e-4),
            Relative("upper limit", (-halfB + root) / a, limits.High, 1e-4),
        ];
    }
}
