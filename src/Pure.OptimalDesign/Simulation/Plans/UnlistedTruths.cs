using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>The two sets of unlisted truths, which have no curve in common.</summary>
internal enum UnlistedSet
{
    ForTuning,
    Fresh,
}

/// <summary>
/// Curves that nobody listed, made from the listed truths. Each has another potency and size of effect, and another slope or
/// another kind of shape. They come from a fixed lattice, so they do not depend on the seed.
/// </summary>
/// <param name="Varied">Those that keep the kind of shape of a listed truth.</param>
/// <param name="Reshaped">The others.</param>
internal sealed record UnlistedTruths(Truth[] Varied, Truth[] Reshaped)
{
    /// <summary>A prime, for the lattice. With half as many, a few odd curves would steer the plan.</summary>
    public const int Count = 97;

    /// <summary>One in so many has another kind of shape.</summary>
    private const int ReshapedOneIn = 3;

    /// <summary>Their random numbers are keyed beyond those of any listed truth.</summary>
    private const int FirstPosition = 1 << 20;

    public Truth[] All => [.. Varied, .. Reshaped];

    /// <summary>A curve that has no target, or that the family cannot have at these arms, is left out. The others weigh equally.</summary>
    public static UnlistedTruths Of(Study study, Truth[] listed, Arm[] arms, UnlistedSet set, RunOptions options)
    {
        if (study.Surprise == 0)
            return new([], []);
        var lattice = new Lattice(Count, dimensions: 4);
        var parents = Parents(listed, study.Space.Range);
        bool IsReshaped(int i) => i % ReshapedOneIn == 0;
        Truth? Make(int i)
        {
            // The lattice's first coordinate follows the number of the point, as the parent does.
            double Normal(int coordinate) => Special.NormalQuantile(lattice[i, coordinate, shift: (int)set]);
            var straying = Straying.Of(study.Surprise, potency: Normal(1), slope: Normal(2), effect: Normal(3));
            var (parent, outline) = parents[i];
            var target = study.CurveOf(parent.Curve.Model).Target!;

            // Another shape along the dose would have no part for the factors.
            var curve =
                target.Formula is not null || (IsReshaped(i) && !study.Space.Region.IsLine)
                    ? straying.OfParameters(parent.Curve, new(0, FirstPosition + (int)set, i))
                : IsReshaped(i) ? straying.OfShape(parent.Curve, outline, target.Range, kind: i / ReshapedOneIn)
                : straying.OfDoses(parent.Curve, outline, target.Range);
            return Checked(curve, target, arms) is { } truth
                ? truth with
                {
                    Position = FirstPosition + ((int)set * Count) + i,
                }
                : null;
        }

        var made = Blocks.Map(Count, options, Make);
        var weight = 1.0 / made.Count(truth => truth is not null);
        Truth[] Kept(bool isReshaped) =>
            [
                .. made.Where((_, i) => IsReshaped(i) == isReshaped)
                    .OfType<Truth>()
                    .Select(truth => truth with { Weight = weight }),
            ];
        return new(Kept(isReshaped: false), Kept(isReshaped: true));
    }

    /// <summary>The listed truth that each one comes from, in proportion to their weights.</summary>
    private static (Truth Parent, TruthOutline Outline)[] Parents(Truth[] listed, Interval range) =>
        [
            .. from drawn in Sequence.Stratified(Array.ConvertAll(listed, truth => truth.Weight), Count)
            let outline = TruthOutline.Of(listed[drawn.Item], range)
            from child in Enumerable.Range(0, (int)Math.Round(drawn.Share * Count))
            select (listed[drawn.Item], outline),
        ];

    private static Truth? Checked(ModelCurve curve, TargetFunction target, Arm[] arms)
    {
        if (Fisher.AtArms(curve.Model, curve.Values, arms).IsLeft)
            return null;
        var value = target
            .Target.Of(
                new LiteralCurve(TargetFunction.Of(target.Target, curve.Model, target.Range, target.Formula), curve.Values)
            )
            .Value;
        return double.IsFinite(value) ? new(curve, value, weight: 0) : null;
    }
}
