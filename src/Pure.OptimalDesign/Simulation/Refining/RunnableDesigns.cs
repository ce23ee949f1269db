using System.Collections.Concurrent;
using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>Turns shares at any doses into a design that can be run: few digits, no near twins and no tiny arms.</summary>
/// <param name="rules">The rules for arms.</param>
/// <param name="compiled">The study's fixed-weight criterion, which says how far apart doses are and what can be fitted.</param>
internal sealed class RunnableDesigns(ArmRules rules, CompiledObjective compiled)
{
    /// <summary>No protocol has more arms, and no optimum needs them unless the model has more parameters.</summary>
    private const int MostArms = 10;

    /// <summary>Doses are twins if they are closer than this share of the arc length.</summary>
    private const double TwinArc = 1 / 40.0;

    /// <summary>They are too if the higher is within this factor of the lower, unless the curve is steep between them.</summary>
    private const double TwinRatio = 1.15,
        SteepArc = 1 / 8.0;

    /// <summary>A flanking arm stands just too far from its neighbour to be its twin.</summary>
    private const double FlankRatio = 1.2;

    /// <summary>An outer dose within this share of the arc length from its end of the range is tried on that end.</summary>
    private const double NearEndArc = 1 / 5.0;

    /// <summary>A steep curve may need more digits in a dose than usual, up to so many.</summary>
    private const int MostDigits = 6;

    /// <summary>Rounding a dose may move it by this share of the arc length.</summary>
    private const double RoundingArc = 1 / 50.0;

    private readonly DesignKernel kernel = compiled.Kernel(new RunOptions { Threads = 1 });

    /// <summary>For each set of doses so far, whether it can fit every candidate. On levels, a search meets only a few sets.</summary>
    private readonly ConcurrentDictionary<string, bool> fitting = [];

    public static Problem NoneFound { get; } =
        new("doses", "no design was found that keeps step, min_subjects and the other constraints, and can fit every candidate");

    public ArmRules Rules => rules;

    public ArmGrid Grid => compiled.Grid;

    private DoseSpace Space => rules.Space;

    /// <summary>The cheapest form of an objective that still tells what can be fitted.</summary>
    public static Either<Error, CompiledObjective> ScreenOf(Objective objective, RunOptions options) =>
        CompiledObjective.Of(
            objective.MeanUnder(objective.Prior.Summary(Batch.Size)).MeanOf(objective.Criterion.Screens[0]),
            options
        );

    /// <summary>The nearest design that can be run; null if there is none that can fit every candidate.</summary>
    public ExactDesign? Make(ApproximateDesign shares)
    {
        var joined = WithLowDose(Joined(Snapped(shares), whileTwins: true));
        return Dispensed(WithoutTinyArms(joined)) ?? Dispensed(joined);
    }

    /// <summary>That design, or none.</summary>
    public ExactDesign[] Made(ApproximateDesign shares) => Make(shares) is { } design ? [design] : [];

    public ExactDesign[] AsItIsOrMade(ExactDesign design) => Accepts(design) ? [design] : Made(design.ToShares());

    /// <summary>
    /// The same for a design that is being tuned. Its twins stay, since they may yet part; but not where arms are wanted, for
    /// which a twin would stand in until the end.
    /// </summary>
    public ExactDesign? Draft(ApproximateDesign shares) =>
        rules.Wanted == WantedArms.None ? Dispensed(WithoutTinyArms(Joined(Snapped(shares), whileTwins: false))) : Make(shares);

    /// <summary>Whether a design keeps the rules and can fit every candidate.</summary>
    public bool Accepts(ExactDesign design) => !rules.Violations(design).Any() && CanFit(design.Arms);

    /// <summary>
    /// The designs that are one step simpler: with an outer dose moved onto the end of the range that it is close to, or
    /// without an arm, whose subjects go to the nearest one. An arm with a floor stays as it is.
    /// </summary>
    public IEnumerable<ExactDesign> Simpler(ExactDesign design)
    {
        var support = Support.Of(design.ToShares());
        bool IsLoose(int arm) => Space.FloorAt(support.Arms[arm]) == 0;
        Support[] OntoEnd(int arm, Arm end) =>
            IsLoose(arm) && support.Arms[arm] != Nearest(end) && Grid.Distance(support.Arms[arm], end) < NearEndArc * Grid.Length
                ? [support.Moved(arm, Nearest(end))]
                : [];
        var fewer = Enumerable
            .Range(0, support.Count)
            .Where(arm => support.Count > 1 && IsLoose(arm))
            .Select(arm => Without(support, arm));
        var top = Arm.WithoutComparator(support.Arms).Length - 1;
        return OntoEnd(0, support.Arms[0] with { Dose = Space.Range.Low })
            .Concat(OntoEnd(Math.Max(0, top), support.Arms[Math.Max(0, top)] with { Dose = Space.Range.High }))
            .Concat(fewer)
            .Select(Dispensed)
            .OfType<ExactDesign>();
    }

    /// <summary>The designs with one more arm, of the least size, just above or below an arm that gives up those subjects.</summary>
    public IEnumerable<ExactDesign> Flanked(ExactDesign design)
    {
        var arms = design.Arms;
        ApproximateDesign WithFlank(int arm, double ratio) =>
            new(
                [.. arms, arms[arm] with { Dose = Space.Range.Low + (ratio * (arms[arm].Dose - Space.Range.Low)) }],
                [
                    .. design.Counts.ToArray().Select((count, i) => (double)(i == arm ? count - rules.MinSubjects : count)),
                    rules.MinSubjects,
                ]
            );
        return Enumerable
            .Range(0, arms.Length)
            .Where(arm =>
                !arms[arm].IsComparator && arms[arm].Dose < Space.Range.High && design.Counts[arm] >= 2 * rules.MinSubjects
            )
            .SelectMany(arm => new[] { Make(WithFlank(arm, FlankRatio)), Make(WithFlank(arm, 1 / FlankRatio)) })
            .OfType<ExactDesign>()
            .Where(flanked => flanked.Doses.Count > arms.Length);
    }

    private bool CanFit(Arm[] arms) =>
        fitting.GetOrAdd(
            string.Join(' ', Arm.DosesOf(arms)) + string.Join<FactorValues>(';', Arm.FactorsOf(arms)),
            _ => kernel.Evaluate(new ApproximateDesign(arms, Shares.Equal(arms.Length))).IsFinite
        );

    private ExactDesign? Dispensed(Support support) =>
        rules.Round(support.ToDesign()) is { } design && Accepts(design) ? design : null;

    /// <summary>Every dose moved to one that can be made, and every floor's dose added.</summary>
    private Support Snapped(ApproximateDesign shares) =>
        Support.Of(
            new(
                [.. shares.Arms.Select(Nearest), .. Space.Floors.Select(floor => floor.Arm)],
                [.. shares.Weights, .. Space.Floors.Select(_ => DoseSpace.ShareTolerance)]
            )
        );

    private Arm Nearest(Arm wanted)
    {
        if (wanted.IsComparator || Space.FloorAt(wanted) > 0)
            return wanted;
        var arm = Space.Region.Factors.Standard(Space.Region.Dimensions.Aggregate(wanted, Rounded));
        return Space.Region.Allows(arm) ? arm : Grid.ArmAt(Grid.PlaceOf(arm));
    }

    /// <summary>The arm with few digits in one dimension.</summary>
    private Arm Rounded(Arm wanted, Dimension dimension)
    {
        var value = Math.Clamp(dimension.Of(wanted), dimension.Range.Low, dimension.Range.High);
        var atLowEnd = dimension.Moved(wanted, dimension.Range.Low);

        // On a line, placebo draws such an arm to itself as its twin. Beside other dimensions it may have none.
        if (!Space.Region.IsLine && Grid.Distance(atLowEnd, wanted) < RoundingArc * Grid.Length)
            value = dimension.Range.Low;
        Arm To(int digits) =>
            dimension.Moved(
                wanted,
                dimension.Factor is null
                    ? rules.Supply.Nearest(value, digits)
                    : dimension.NearestLevel(value) ?? DoseSupply.Rounded(value, dimension.Range, digits)
            );
        var digits = DoseSupply.UsualDigits;
        while (digits < MostDigits && Grid.Distance(To(digits), dimension.Moved(wanted, value)) > RoundingArc * Grid.Length)
            digits++;
        return To(digits);
    }

    /// <summary>If no dose is as low as is wanted, the lowest that may move goes there.</summary>
    private Support WithLowDose(Support sorted)
    {
        var loose = Array.FindIndex(
            sorted.Arms,
            arm => arm.Dose > rules.Wanted.LowDose && arm == Space.Region.OnLine(arm.Dose) && Space.FloorAt(arm) == 0
        );
        return rules.HasLowDose(sorted.Arms) || loose < 0
            ? sorted
            : sorted.Moved(loose, Space.Region.OnLine(rules.Wanted.LowDose!.Value));
    }

    /// <summary>Joins the closest neighbours until there are few enough arms, and on request until there are no twins.</summary>
    private Support Joined(Support sorted, bool whileTwins)
    {
        var arms = sorted.Arms;
        var isCrowded = sorted.Count > Math.Min(rules.MostArms, Math.Max(MostArms, compiled.Objective.Experiment.Order + 1));
        Pair[] pairs =
        [
            .. from high in Enumerable.Range(1, Arm.WithoutComparator(arms).Length is > 0 and var dosed ? dosed - 1 : 0)
            from low in Space.Region.IsLine ? [high - 1] : Enumerable.Range(0, high)
            where Space.FloorAt(arms[low]) == 0 || Space.FloorAt(arms[high]) == 0
            where isCrowded || (whileTwins && AreTwins(arms[low], arms[high]))
            select new Pair(low, high),
        ];
        if (pairs.MinBy(pair => Grid.Distance(arms[pair.Low], arms[pair.High])) is not { } closest)
            return sorted;
        return Joined(Support.Of(sorted.Merged(closest.Low, closest.High, Meeting(sorted, closest)).ToDesign()), whileTwins);
    }

    private bool AreTwins(Arm low, Arm high)
    {
        if (!Space.Region.Connects(low, high) || (low.Dose == rules.Supply.Lowest && high.Dose == rules.Wanted.LowDose))
            return false;
        var arc = Grid.Distance(low, high) / Grid.Length;
        bool IsWithinRatio(Dimension one) =>
            one.Of(low) == one.Of(high)
            || Math.Max(one.Of(low), one.Of(high)) - one.Range.Low
                < TwinRatio * (Math.Min(one.Of(low), one.Of(high)) - one.Range.Low);
        return arc < TwinArc || (arc < SteepArc && Array.TrueForAll(Space.Region.Dimensions, IsWithinRatio));
    }

    /// <summary>Where two neighbours join: on a floor if one of them has it, and else at their centre of mass.</summary>
    private Arm Meeting(Support sorted, Pair points)
    {
        Arm[] pair = [sorted.Arms[points.Low], sorted.Arms[points.High]];
        var share = sorted.Weights[points.High] / (sorted.Weights[points.Low] + sorted.Weights[points.High]);
        double Between(Dimension one) =>
            one.Categories is null ? double.Lerp(one.Of(pair[0]), one.Of(pair[1]), share) : one.Of(pair[share < 0.5 ? 0 : 1]);
        var centre = Space.Region.Dimensions.Aggregate(pair[0], (arm, one) => one.Moved(arm, Between(one)));
        return pair.Where(arm => Space.FloorAt(arm) > 0).DefaultIfEmpty(Nearest(centre)).First();
    }

    /// <summary>An arm that would get less than half the least number of subjects is nearer to none, unless it is wanted.</summary>
    private Support WithoutTinyArms(Support support)
    {
        var tiny = Enumerable
            .Range(0, support.Count)
            .Where(i => Space.FloorAt(support.Arms[i]) == 0 && support.Weights[i] * rules.Subjects < rules.MinSubjects / 2.0)
            .Where(i => !rules.LackingArms(Without(support, i).Arms).Any())
            .OrderBy(i => support.Weights[i])
            .ToArray();
        return tiny is [var lightest, ..] && support.Count > 1 ? WithoutTinyArms(Without(support, lightest)) : support;
    }

    private Support Without(Support support, int arm) =>
        ArmGrid.Nearest(Array.ConvertAll(support.Arms, Grid.PlaceOf), arm) is { } heir
            ? support.Merged(arm, heir, support.Arms[heir])
            : support;

    /// <summary>The positions of two arms in a sorted support.</summary>
    private sealed record Pair(int Low, int High);
}
