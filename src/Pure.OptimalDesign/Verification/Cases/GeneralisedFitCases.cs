using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Verification.Claims.Comparison;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Fits by generalised least squares, to made-up data.</summary>
internal static class GeneralisedFitCases
{
    public static ReferenceCase[] All => [JointFit, HazardRatios];

    private static ReferenceCase JointFit =>
        ReferenceCase.Of(
            "Fit of an Emax curve with a covariate and a factor, one of whose levels lacks a dose",
            "SciPy's least_squares on all six parameters at once",
            new() { Curve = "emax" },
            (study, options) =>
                from data in Observations
                    .FromRows(
                        study.Model,
                        [0, 0, 0, 0, 1, 1, 1, 3, 3, 3, 8, 8, 8, 8],
                        [2.4, 4.6, 2.3, 4.7, 3.1, 6.3, 4.5, 6.4, 5.9, 3.6, 5.7, 5.4, 5.8, 8.9],
                        [
                            Covariate.Number("baseline", [5, 7, 6, 9, 4, 8, 6, 7, 9, 5, 6, 4, 8, 10]),
                            Covariate.Factor("centre", "A B C A A B A B C C A B C B".Split(' ')),
                        ]
                    )
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                let emax = fit.Candidates[0]
                select new[]
                {
                    Relative("e0", 3.54893837, emax.Parameters[0].Value, 1e-6),
                    Relative("emax", 3.03890953, emax.Parameters[1].Value, 1e-6),
                    Relative("ed50", 1.51186431, emax.Parameters[2].Value, 1e-6),
                    Relative("standard error of ed50", 0.230509997, OrMissing(emax.Parameters[2].StandardError), 1e-6),
                    Absolute("AIC", -11.68639195, emax.Aic, 1e-6),
                }
        );

    private static ReferenceCase HazardRatios =>
        ReferenceCase.Of(
            "Fit of an Emax curve to placebo-adjusted log hazard ratios",
            "fitMod and TD of DoseFinding 1.0-3",
            new()
            {
                Curve = "emax",
                DoseRange = new(0, 60),
                Target = new TargetDose(-0.4),
            },
            (study, options) =>
                from data in Observations
                    .FromEstimates(
                        study.Model,
                        [5, 20, 60],
                        [-0.254024, -0.612469, -0.618971],
                        new[,]
                        {
                            { 0.02040983, 0.0096981, 0.00969749 },
                            { 0.0096981, 0.02312998, 0.00979103 },
                            { 0.00969749, 0.00979103, 0.02294888 },
                        },
                        isPlaceboAdjusted: true
                    )
                    .AsQuery()
                from fit in DataFit.Run(study, data, options)
                select new[]
                {
                    Relative("target dose", 8.615855, OrMissing(fit.Candidates[0].Estimate), 1e-4),
                    Exact("parameters", 2, fit.Candidates[0].Parameters.Count),
                }
        );
}
