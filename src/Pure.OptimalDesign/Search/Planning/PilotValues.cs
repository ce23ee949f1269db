using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>The criterion of some pilot designs under one rule of integration after another, by which those rules are judged.</summary>
internal sealed class PilotValues(CompiledObjective compiled, ApproximateDesign[] pilots, PriorAtoms atoms, RunOptions options)
{
    /// <summary>A rule reaches no further into a tail than leaves room for designs that are worse conditioned than the pilots.</summary>
    private const double TailHeadroom = 1e5;

    /// <summary>The largest relative difference, over the pilots that can fit the candidates under both rules.</summary>
    public static double Difference(double[] first, double[] second) =>
        first
            .Select((value, i) => double.IsFinite(second[i]) ? Math.Abs((value / second[i]) - 1) : 0)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();

    public Either<Error, double[]> Under(IntegrationRule rule, int shift = 0) => Under(compiled, rule, shift);

    /// <summary>The same for a rule that reaches far into a tail.</summary>
    public Either<Error, double[]> UnderFarReaching(IntegrationRule rule) =>
        Under(compiled with { Headroom = TailHeadroom }, rule, shift: 0);

    private Either<Error, double[]> Under(CompiledObjective basis, IntegrationRule rule, int shift) =>
        from prior in atoms.Of(rule, shift).AsQuery()
        from under in Identifiability.Check(basis.MeanUnder(prior, options), options)
        select Array.ConvertAll(pilots, under.Kernel(options).Value);
}
