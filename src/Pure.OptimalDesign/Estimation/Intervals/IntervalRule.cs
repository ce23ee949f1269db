using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// A way to give 95% intervals for the target, in real and in simulated trials alike. It works on the trials that its analyser
/// has just estimated, and serves one thread.
/// </summary>
internal abstract class IntervalRule(TrialAnalyser analyser, TargetFunction target)
{
    /// <summary>The probability that is left out on each side.</summary>
    public const double Tail = 0.025;

    protected TrialAnalyser Analyser => analyser;

    /// <summary>The doses, if the target is one; otherwise null.</summary>
    protected Interval? Range => target.Target.IsDose ? target.Range : null;

    /// <summary>A number cast to the enumeration may name no method.</summary>
    public static IEnumerable<Problem> Check(IntervalMethod method, string place) =>
        Enum.IsDefined(method) ? [] : [new("", $"{(int)method} is no method for intervals", place)];

    /// <summary>Each method is registered here.</summary>
    public static IntervalRule For(IntervalMethod method, TrialAnalyser analyser, ProfileEffort effort)
    {
        var target = analyser.Fitter.Candidates[0].Target!.Function;
        return method == IntervalMethod.Buckland
            ? new BucklandRule(analyser, target)
            : new TailAreaRule(analyser, target, effort);
    }

    /// <summary>Takes up the trials that the analyser has just estimated.</summary>
    public virtual void Begin(CancellationToken cancellation) { }

    /// <summary>For each analysis, the trials whose interval holds a value.</summary>
    public abstract int[] CountCovering(double value, Analysis[] analyses, CancellationToken cancellation);

    /// <summary>For each of the first trials and each analysis, the interval; null where there is none.</summary>
    public abstract TargetInterval?[][] Intervals(int trials, Analysis[] analyses, CancellationToken cancellation);

    /// <summary>The one-sided 95% lower limit in the first trial; null if there is none.</summary>
    public virtual double? LowerLimit(CancellationToken cancellation) => null;
}
