using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Fits with closed forms where a curve is infinite at dose 0, rounds to 1, or has a kink.</summary>
internal static class EdgeFitCases
{
    public static ReferenceCase[] All => [ControlUnderLogDose, FullKill, MaximumOnKink];

    /// <summary>The logits are ∓log 4, so the slope is negative, and the control group is certain to respond.</summary>
    private static ReferenceCase ControlUnderLogDose =>
        ReferenceCase.Of(
            "Fit of a logit line in log dose, with a control group, in molar units",
            "Closed form: the line through the observed logits",
            new() { Curve = "b * log(x / e)", Family = ResponseFamily.Binomial },
            (study, options) =>
                from data in Observations
                    .FromGroups(study.Model, [new(0, 50, 1), new(1e-9, 50, 0.8), new(4e-9, 50, 0.2)])
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select Parameters(fit, -2, 2e-9)
        );

    /// <summary>The survivors are 1/2 at dose 1 and 1/16 at dose 2. At dose 100 they are 2^−10000.</summary>
    private static ReferenceCase FullKill =>
        ReferenceCase.Of(
            "Fit of a Weibull curve whose probability rounds to 1",
            "Closed form: the curve through the observed shares",
            new()
            {
                Curve = "1 - exp(-k * x^a)",
                Family = ResponseFamily.Binomial,
                Link = Link.Identity,
            },
            (study, options) =>
                from data in Observations
                    .FromGroups(study.Model, [new(0, 32, 0), new(1, 32, 0.5), new(2, 32, 0.9375), new(100, 32, 1)])
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select Parameters(fit, Math.Log(2), 2)
        );

    /// <summary>The best lines for a threshold below 2 meet above 2, and those for one above 2 meet below it.</summary>
    private static ReferenceCase MaximumOnKink =>
        ReferenceCase.Of(
            "Fit of a threshold that lies on a dose",
            "Closed form: least squares with the threshold held there",
            new() { Curve = "a + b * max(x - e, 0)" },
            (study, options) =>
                from data in Observations.FromRows(study.Model, [0, 1, 2, 3, 4], [0, 0, -1, 2, 4]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                select Parameters(fit, -5.0 / 16, 35.0 / 16, 2)
        );

    private static Comparison[] Parameters(ModelFit fit, params double[] expected) =>
        [.. fit.Candidates[0].Parameters.ToArray().Select((one, j) => Relative(one.Name, expected[j], one.Value, 1e-6))];
}
