using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>
/// Makes a continuous prior finite. Each marginal's Gauss rule grows until the criterion of some pilot designs stops
/// changing, so a parameter that hardly matters costs one node. Where the product would explode, a lattice rule takes over.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="atoms">The atoms that a rule gives the criterion.</param>
/// <param name="options">Threads and cancellation.</param>
internal sealed class IntegrationRuleChoice(CompiledStudy study, PriorAtoms atoms, RunOptions options)
{
    /// <summary>The relative error in the criterion that the default rules are to meet.</summary>
    public const double Goal = 1e-4;

    /// <summary>The first rule, which only has to show where the information changes: so many nodes, or else lattice points.</summary>
    private const int CoarseNodes = 3,
        CoarsePoints = 509;

    /// <summary>Enough shifted copies of a lattice for a rough standard deviation.</summary>
    private const int Shifts = 5;

    /// <summary>A uniform marginal is tried this close to its ends, and any other at three standard deviations.</summary>
    private const double UniformTail = 1e-6,
        NormalTail = 0.00135;

    private readonly PriorMixture product = study.Study.Prior;
    private readonly Criterion criterion = study.Criterion;

    /// <param name="pilots">Designs on which the rule must be accurate, beside equal shares on a fine grid.</param>
    /// <param name="least">A rule to grow from, or null. A lattice is kept, and its error is estimated if it has none.</param>
    public Either<Error, IntegrationRule> Choose(ApproximateDesign[] pilots, IntegrationRule? least)
    {
        if (study.Rule.FixedNodes is { } nodes)
            return product.RuleWith(nodes) with
            {
                HasEnds =
                    study.Study.Methods.CoversIntervals && Array.Exists(product.Factors, factor => factor.Marginal.IsInterval),
            };
        if (!product.IsContinuous)
            return product.RuleWith(nodes: 1);
        var coarse = CoarseRule();
        var split = least is null ? atoms.BestSplit(coarse) : least.Split;
        return (
            from prior in atoms.Of(coarse.LatticePoints > 0 ? coarse : coarse with { Split = split }).AsQuery()
            from compiled in CompiledObjective.Of(study.Under(prior), options)
            from values in Problem.Unless(
                product.Curves.SelectMany(curve => CheckEnds(compiled, curve.Prior)).Take(1),
                () => new PilotValues(compiled, [compiled.Spread, .. pilots], atoms, options)
            )
            from rule in Grow(values, least ?? product.RuleWith(nodes: 1, criterion.Mean.TailCutoff) with { Split = split })
            select rule
        );
    }

    private IntegrationRule CoarseRule()
    {
        var gauss = product.RuleWith(CoarseNodes);
        var single = product.RuleWith(nodes: 1);
        if (product.Size(gauss) <= criterion.Effort.MostGaussAtoms)
            return gauss;
        var isGivenByUser = product.Size(gauss) <= product.Size(single);
        return isGivenByUser ? single : single with { LatticePoints = CoarsePoints };
    }

    /// <summary>Gauss nodes stay clear of a distribution's ends, so those are tried apart.</summary>
    private IEnumerable<Problem> CheckEnds(CompiledObjective compiled, PriorProduct own)
    {
        var centre = new PriorAtom(own.Centre(), new double[own.Optional], 1) { Curve = own.Curve };
        foreach (var (key, column, marginal) in own.Factors.Where(factor => factor.Marginal.IsOpen && factor.Column < own.Order))
        {
            PriorAtom At(double probability) => centre.WithParameter(column, marginal.Quantile(probability));
            var tail = marginal.HasTails ? NormalTail : UniformTail;
            var ends = atoms.Scaled(new([At(tail), At(1 - tail)])).Bind(atoms.Screen.Screen).OrNull()?.Kept;
            if (ends is not null && Identifiability.Undefined(compiled.MeanUnder(ends, options)) is { } undefined)
                yield return new(key, $"the prior reaches too far: {undefined.Cause}");
        }
    }

    private Either<Error, IntegrationRule> Grow(PilotValues values, IntegrationRule least)
    {
        if (least.LatticePoints > 0)
            return least.Error is null ? Lattice(values, least, least.LatticePoints) : least;
        if (!Array.Exists(product.Factors, factor => factor.Marginal.IsOpen))
            return least;
        return new GaussGrowth(product, values, criterion.Effort.MostGaussAtoms, options)
            .From(least)
            .Bind(gauss => OrLattice(values, gauss));
    }

    private Either<Error, IntegrationRule> OrLattice(PilotValues values, GrownRule gauss)
    {
        if (!gauss.IsCrowded || gauss.Rule.Error <= Goal)
            return gauss.Rule;
        var sizes = criterion.Effort.LatticeSizes;
        var lattice = Lattice(values, gauss.Rule, sizes[0]);
        foreach (var points in sizes.Skip(1))
            lattice = lattice.Bind(rule => rule.Error <= Goal ? rule : Lattice(values, gauss.Rule, points));
        return gauss.IsUntried || lattice.OrNull()?.Error < gauss.Rule.Error ? lattice : gauss.Rule;
    }

    /// <summary>The error is estimated as twice the standard deviation among shifted copies of the lattice.</summary>
    private static Either<Error, IntegrationRule> Lattice(PilotValues values, IntegrationRule gauss, int points)
    {
        var rule = new IntegrationRule(gauss.Nodes, points);
        IntegrationRule WithError(double[][] copies)
        {
            double[] mean = [.. copies[0].Select((_, i) => copies.Average(copy => copy[i]))];
            var variance = copies.Sum(copy => Math.Pow(PilotValues.Difference(copy, mean), 2)) / (Shifts - 1);
            return rule with { Error = 2 * Math.Sqrt(variance) };
        }

        return Enumerable.Range(0, Shifts).Select(shift => values.Under(rule, shift)).AllOrFirstError().Map(WithError);
    }
}
