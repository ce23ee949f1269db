using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Search.Local;
using Pure.OptimalDesign.Search.Reporting;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// A search that stops short of its condition because the information is nearly singular, as in the far tails of a prior.
/// Rounding then hides the last gains in the criterion, although its gradient still shows them.
/// </summary>
internal static class Stall
{
    /// <summary>Whether a result has stalled with more rounding in its criterion than the search allowed for.</summary>
    public static bool IsByRounding(ConfirmedOptimum result) =>
        result.StopReason == StopReason.Stalled && Noise(result) > Precision.UsualNoise;

    /// <summary>Goes on from such a result, with the rounding that Theory found in it.</summary>
    public static Optimum Resume(ConfirmedOptimum result, CompiledObjective compiled, RunOptions options)
    {
        var precision = Precision.Final(compiled.Criterion, hasSketch: false) with { Noise = Noise(result) };
        var start = Iterate.At(compiled.Kernel(options), Support.Of(result.Design));
        return Optimum.At(new LocalSearch(compiled, precision).Converge(start), compiled.Criterion);
    }

    /// <summary>The result, unless rounding has kept it from its condition; then the cause, at the atom that loses most.</summary>
    public static Either<Error, ConfirmedOptimum> Refuse(ConfirmedOptimum result, RunOptions options)
    {
        if (!IsByRounding(result))
            return result;
        var plan = result.Plan;
        var weights = plan.Prior.Weights;
        return (
            from risk in plan.Objective.RiskOf(result.Design, options).AsQuery()
            from losses in risk.OverAtoms(options, own => risk.Mean.Leverage(own.Value) * own.Rounding)
            from refusal in Cause(result, Enumerable.Range(0, losses.Length).MaxBy(j => weights[j] * losses[j]))
            select refusal
        );
    }

    private static Either<Error, ConfirmedOptimum> Cause(ConfirmedOptimum result, int position)
    {
        var atom = result.Plan.Prior.Atoms[position];
        var model = result.Plan.Experiment.CurveOf(atom).Model;
        return new Problem(
            model.PriorKey,
            $"at {model.Describe(atom.Parameters)}, the doses can hardly tell the parameters apart: the information is nearly singular. "
                + $"Rounding leaves {Words.Count(result.Assessment.Criterion.Digits, "digit")} of the criterion, too few to find its optimum. "
                + "Narrow the prior so that its tails stay nearer to the range of doses, or widen that range"
        );
    }

    private static double Noise(ConfirmedOptimum result) => Math.Pow(10, -result.Assessment.Criterion.Digits);
}
