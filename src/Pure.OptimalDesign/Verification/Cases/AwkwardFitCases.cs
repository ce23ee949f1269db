using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Fits to data that the plain likelihood would answer wrongly, or too confidently.</summary>
internal static class AwkwardFitCases
{
    public static ReferenceCase[] All => [QuasiPoisson, NegativeBinomial, LackOfFit, BelowTheRange];

    /// <summary>The rates are 12/3 and 6/3. Pearson's statistic about them is 1.5 + 6.75, on two degrees of freedom.</summary>
    private static ReferenceCase QuasiPoisson =>
        ReferenceCase.Of(
            "Fit of overdispersed counts with exposures",
            "Closed form: the log of the ratio of two rates",
            new()
            {
                Curve = "linear",
                Family = ResponseFamily.Poisson,
                Overdispersion = true,
            },
            (study, options) =>
                from data in Observations.FromCounts(study.Model, [0, 0, 1, 1], [2, 10, 5, 1], [1, 2, 1, 2]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                let slope = fit.Candidates[0].Parameters[1]
                select new[]
                {
                    Relative("dispersion", 4.125, fit.Dispersion.OrNull()?.Value ?? double.NaN, 1e-9),
                    Relative("log ratio", Math.Log(0.5), slope.Value, 1e-6),
                    Relative(
                        "its standard error",
                        Math.Sqrt(4.125 * ((1 / 12.0) + (1 / 6.0))),
                        OrMissing(slope.StandardError),
                        1e-6
                    ),
                }
        );

    private static ReferenceCase NegativeBinomial =>
        ReferenceCase.Of(
            "Fit of negative binomial counts whose dispersion is estimated",
            "glm.nb of the R package MASS",
            new() { Curve = "linear", Family = ResponseFamily.NegativeBinomial },
            (study, options) =>
                from data in Observations
                    .FromRows(study.Model, [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1], [0, 2, 3, 9, 14, 20, 0, 0, 1, 2, 4, 11])
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select new[]
                {
                    Relative("dispersion", 0.7825024164, fit.Candidates[0].Parameters[2].Value, 1e-6),
                    Relative("log-likelihood", -32.2243004533, fit.Candidates[0].LogLikelihood, 1e-9),
                }
        );

    /// <summary>The means 0, 3 and 0 miss their line by a sum of squares of 12, and the variance within doses is 2.</summary>
    private static ReferenceCase LackOfFit =>
        ReferenceCase.Of(
            "Lack of fit of a straight line",
            "Closed form: F on 1 and 3 degrees of freedom is the square of Student's t",
            new() { Curve = "linear" },
            (study, options) =>
                from data in Observations.FromRows(study.Model, [0, 0, 1, 1, 2, 2], [-1, 1, 2, 4, -1, 1]).AsQuery()
                from fit in DataFit.Run(study, data, options)
                let test = fit.Candidates[0].LackOfFit.OrNull()
                select new[]
                {
                    Relative("F", 6, test?.Statistic ?? double.NaN, 1e-9),
                    Relative(
                        "p",
                        1 - (2 / Math.PI * (Math.Atan(Math.Sqrt(2)) + (Math.Sqrt(2) / 3))),
                        test?.PValue ?? double.NaN,
                        1e-9
                    ),
                }
        );

    private static ReferenceCase BelowTheRange =>
        ReferenceCase.Of(
            "Interval of an LD50 below the lowest dose",
            "A profile likelihood in SciPy",
            new()
            {
                Curve = "a + b * log10(x)",
                Family = ResponseFamily.Binomial,
                Link = Link.Probit,
                Target = new ResponseDose(0.5),
            },
            (study, options) =>
                from data in Observations
                    .FromGroups(study.Model, [Dead(5, 16), Dead(10, 21), Dead(20, 26), Dead(40, 28), Dead(80, 30)])
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                let interval = fit.Headline.Interval.OrNull()
                select new[]
                {
                    Holds("it is open below", interval?.IsOpenBelow == true),
                    Relative("upper limit", 7.08658, interval?.Limits.High ?? double.NaN, 1e-5),
                }
        );

    private static GroupSummary Dead(double dose, int count) => new(dose, 30, count / 30.0);
}
