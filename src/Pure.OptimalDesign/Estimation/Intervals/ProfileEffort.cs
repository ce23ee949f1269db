using Pure.OptimalDesign.Estimation.Solver;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>How exactly a profile likelihood and its limits are found.</summary>
/// <param name="Fit">The effort of each constrained fit.</param>
/// <param name="Violation">The share of its first violation that a constraint may be left with.</param>
/// <param name="Remainder">The log-likelihood that is left to a linear correction for that.</param>
/// <param name="Gap">How far, as a normal deviate, the tail area at a limit may be from its level.</param>
/// <param name="ConfirmsLimits">Whether each limit is tried again from every start, and not only one at which the tail area jumps.</param>
internal sealed record ProfileEffort(FitEffort Fit, double Violation, double Remainder, double Gap, bool ConfirmsLimits)
{
    /// <summary>For real data: limits good to about 1e-8 of a standard error.</summary>
    public static ProfileEffort Thorough =>
        new(FitEffort.Thorough with { Iterations = 300 }, Violation: 1e-6, Remainder: 1e-5, Gap: 1e-8, ConfirmsLimits: true);

    /// <summary>For simulated trials: a hundredth of a standard error changes a coverage by less than 0.1%.</summary>
    public static ProfileEffort Quick =>
        new(
            FitEffort.Quick with
            {
                Tolerance = 1e-3,
                Iterations = 60,
            },
            Violation: 2e-3,
            Remainder: 0.1,
            Gap: 0.01,
            ConfirmsLimits: false
        );
}
