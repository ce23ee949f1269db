using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search;

/// <summary>
/// Makes a continuous prior finite. Each marginal's Gauss rule grows until the criterion of some pilot designs stops
/// changing, so a parameter that hardly matters costs one node. Where the product would explode, a lattice rule takes over.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="atomsOf">The atoms of a rule and a lattice shift, after any update by data.</param>
/// <param name="options">Threads and cancellation.</param>
internal sealed class PriorRuleChoice(Study study, Func<PriorRule, int, Either<Error, Prior>> atomsOf, RunOptions options)
{
    /// <summary>The relative error in the criterion that the default rules are to meet.</summary>
    public const double Goal = 1e-4;
    private const int Shifts = 5;

    /// <summary>A rule reaches no further into a tail than leaves room for designs that are worse conditioned than the pilots.</summary>
    private const double TailHeadroom = 1e5;

    private readonly int[] sizes = [1, 2, 3, 5, 7, 10, 14, 20, 28, 40, 56, 80];
    private readonly PriorProduct product = PriorRules.Product(study.Definition, study.Model);

    /// <summary>log det J grows slowly in the tails, where a variance can grow like a power or faster.</summary>
    private double Cutoff => study.IsD ? 1e-8 : 1e-13;

    private int MostAtoms => study.UsesAic ? 2_000 : 20_000;

    /// <param name="pilots">Designs on which the rule must be accurate, beside equal shares on a fine grid.</param>
    /// <param name="least">A rule to grow from, or null.</param>
    public Either<Error, PriorRule> Choose(ApproximateDesign[] pilots, PriorRule? least)
    {
        // The worst atom has no integral to converge to.
        if (!product.IsContinuous || study.IsMaximin)
            return product.RuleWith(5);
        var coarse =
            product.Size(product.RuleWith(3)) is var size && size <= MostAtoms ? product.RuleWith(3)
            : size <= product.Size(product.RuleWith(1)) ? product.RuleWith(1)
            : product.RuleWith(1) with { LatticePoints = 509 };
        return from prior in atomsOf(coarse, 0).AsQuery()
               from problem in DesignProblem.Create(study, prior, options)
               from ends in CheckEnds(problem)
               from rule in Grow(problem, [problem.Spread, .. pilots], least ?? product.RuleWith(1, Cutoff))
               select rule;
    }

    private static PriorRule Resized(PriorRule rule, int factor, int nodes) =>
        rule with
        {
            Nodes = [.. rule.Nodes.Select((size, f) => f == factor ? nodes : size)],
        };

    /// <summary>The largest relative difference, over the pilots that can fit the candidates under both rules.</summary>
    private static double Difference(double[] first, double[] second) =>
        first
            .Select((value, i) => Math.Abs((value / second[i]) - 1))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max(error => error == 1 ? 0 : error);

    /// <summary>Gauss nodes stay clear of a distribution's ends, so those are tried apart: three standard deviations for a normal.</summary>
    private Either<Error, Unit> CheckEnds(DesignProblem problem)
    {
        var centre = PriorRules.Centre(study);
        foreach (
            var (key, column, marginal) in product.Factors.Where(factor =>
                factor.Marginal is { IsContinuous: true, Nodes: null } && factor.Column < product.Order
            )
        )
        {
            var tail = marginal.Kind == MarginalKind.Uniform ? 1e-6 : 0.00135;
            PriorAtom At(double probability) =>
                new(
                    centre.Select((value, j) => j == column ? marginal.Quantile(probability) : value),
                    new double[product.Optional],
                    1
                );
            if (DesignProblem.Undefined(problem.Table.With(new([At(tail), At(1 - tail)]), options)) is Problem undefined)
                return new Problem(key, $"the prior reaches too far: {undefined.Cause}");
        }

        return Unit.Default;
    }

    private Either<Error, double[]> Values(DesignProblem problem, ApproximateDesign[] pilots, PriorRule rule, int shift = 0) =>
        from prior in atomsOf(rule, shift)
        from other in problem.With(prior, options)
        select Array.ConvertAll(pilots, other.Kernel(options).Value);

    private Either<Error, PriorRule> Grow(DesignProblem problem, ApproximateDesign[] pilots, PriorRule rule)
    {
        if (rule.LatticePoints > 0)
            return rule;
        int[] open =
        [
            .. Enumerable
                .Range(0, product.Factors.Length)
                .Where(f => product.Factors[f].Marginal is { IsContinuous: true, Nodes: null }),
        ];
        if (open.Length == 0)
            return rule;
        var start = Values(problem, pilots, rule);
        if (start.OrNull() is not { } values)
            return (Error)start;
        var (errors, isStuck, isCrowded) = (new double[product.Factors.Length], new bool[product.Factors.Length], false);
        for (var hasGrown = true; hasGrown && !isCrowded;)
        {
            hasGrown = false;
            foreach (var f in open.Where(f => !isStuck[f]))
            {
                options.Progress?.Report(
                    ("Choosing the rule for the prior", Math.Log(product.Size(rule)) / Math.Log(4.0 * MostAtoms))
                );
                var nodes = Array.Find(sizes, size => size > rule.Nodes[f]);
                var finer = Resized(rule, f, nodes);
                if (
                    (isStuck[f] = nodes == 0)
                    || (isCrowded |= product.Size(finer) > Math.Min(Limits.Atoms, Math.Max(MostAtoms, 30.0 * product.DrawCount)))
                )
                    continue;
                var isTail = open.Any(other =>
                    finer.Nodes[other] >= 5 && product.Factors[other].Marginal.Kind != MarginalKind.Uniform
                );
                var next = Values(isTail && nodes > 5 ? problem with { Headroom = TailHeadroom } : problem, pilots, finer);

                // The far tail of a normal prior may leave the model's domain, with a probability that does not matter.
                if (next.IsLeft && !isTail)
                    return (Error)next;
                if (!(isStuck[f] = next.IsLeft) && (errors[f] = Difference(values, (double[])next)) > Goal / 10)
                    (rule, values, hasGrown) = (finer, (double[])next, true);
            }
        }

        // A rule that cannot grow is judged by how much it differs from the one before it.
        foreach (var f in open.Where(f => (isStuck[f] || isCrowded) && rule.Nodes[f] > 1 && errors[f] == 0))
            errors[f] = Values(problem, pilots, Resized(rule, f, Array.FindLast(sizes, size => size < rule.Nodes[f]))).OrNull()
                is { } coarser
                ? Difference(coarser, values)
                : 1;
        var isUntried = isCrowded && open.Any(f => rule.Nodes[f] < 3);
        var gauss = rule with { Error = isUntried ? 1 : errors.Sum() };
        if (!isCrowded || gauss.Error <= Goal)
            return gauss;
        var lattice = Lattice(problem, pilots, rule);
        return isUntried || lattice.OrNull()?.Error < gauss.Error ? lattice : gauss;
    }

    /// <summary>The error is estimated as twice the standard deviation among shifted copies of the lattice.</summary>
    private Either<Error, PriorRule> Lattice(DesignProblem problem, ApproximateDesign[] pilots, PriorRule gauss)
    {
        Either<Error, PriorRule> OfSize(int points) =>
            Enumerable
                .Range(0, Shifts)
                .Select(shift => Values(problem, pilots, gauss with { LatticePoints = points }, shift))
                .AllOrFirstError()
                .Map(copies =>
                {
                    double[] mean = [.. pilots.Select((_, i) => copies.Average(copy => copy[i]))];
                    return new PriorRule(
                        gauss.Nodes,
                        points,
                        2 * Math.Sqrt(copies.Sum(copy => Math.Pow(Difference(copy, mean), 2)) / (Shifts - 1))
                    );
                });
        return study.UsesAic ? OfSize(1_021) : OfSize(4_093).Bind(rule => rule.Error <= Goal ? rule : OfSize(16_381));
    }
}
