using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>
/// The arms that can be given: the paper's 𝒳. They are every combination along its dimensions, or else a list of some; and beside those,
/// any comparator.
/// </summary>
internal sealed class Region
{
    /// <summary>However many dimensions there are, a grid has so many values of each range.</summary>
    public const int LeastPerRange = 5;

    private readonly Lazy<Arm[]> landmarks;

    /// <param name="dose">The doses.</param>
    /// <param name="factors">The factors.</param>
    /// <param name="listed">The only arms that can be given, in their standard form; null for every combination.</param>
    public Region(Dimension dose, FactorSet factors, Arm[]? listed = null)
    {
        Factors = factors;
        Listed = listed is null ? null : Arm.WithoutComparator(Arm.Distinct(listed));
        Dimension[] stated = [dose, .. factors.Varying];
        Dimensions = Listed is null ? stated : Array.ConvertAll(stated, AsListed);
        IsContinuous = Array.Exists(Dimensions, dimension => dimension.IsContinuous);
        landmarks = new(() => Arm.Distinct(Grid(Array.ConvertAll(Dimensions, dimension => dimension.Landmarks))));
    }

    public FactorSet Factors { get; }

    /// <summary>The dose, and then each factor in which arms can differ.</summary>
    public Dimension[] Dimensions { get; }

    public Dimension Dose => Dimensions[0];

    public Interval Range => Dose.Range;

    /// <summary>In order, and without the comparator; null if every combination is allowed.</summary>
    public Arm[]? Listed { get; }

    /// <summary>Whether an arm can move by a little. Only then can two arms be so close that they merge.</summary>
    public bool IsContinuous { get; }

    /// <summary>Whether its arms differ in the dose alone, but for any comparator.</summary>
    public bool IsLine => Dimensions.Length == 1;

    /// <summary>The arms that any design is likely to use, and at which a curve must therefore be defined. Without a range, all of them.</summary>
    public Arm[] Landmarks => landmarks.Value;

    /// <summary>The lowest dose, with every factor at its reference: usually placebo.</summary>
    public Arm Origin => new(Range.Low, Factors.Reference);

    /// <summary>The comparator's arm, or none.</summary>
    public Arm[] Comparator => Factors.Comparator is null ? [] : [Factors.ComparatorAt(Range.Low)];

    /// <summary>Each combination of the factors' landmarks.</summary>
    public FactorValues[] Settings =>
        Arm.FactorsOf(
            Product([
                [Range.Low],
                .. Dimensions[1..].Select(one => one.Landmarks),
            ])
        );

    /// <summary>Why an arm is not allowed.</summary>
    public string Exclusion =>
        (Listed, IsLine, IsContinuous) switch
        {
            (not null, _, _) or (_, false, _) => "not among the arms that can be given",
            (_, _, true) => $"outside the range {Range.Text}",
            _ => "not one of the levels",
        };

    /// <summary>The arm with a dose, where the target is read.</summary>
    public Arm OnLine(double dose) => Factors.Standard(new(dose, Factors.Held));

    public bool Allows(Arm arm) =>
        arm.IsComparator ? arm.IsIn(Comparator)
        : Listed is null ? Array.TrueForAll(Dimensions, one => one.Allows(one.Of(arm)))
        : Array.BinarySearch(Listed, arm) >= 0;

    /// <summary>Whether an arm can slide to another, so that a curve has every value between theirs.</summary>
    public bool Connects(Arm arm, Arm other) =>
        IsContinuous
        && !arm.IsComparator
        && !other.IsComparator
        && Array.TrueForAll(Dimensions, one => one.IsContinuous || one.Of(arm) == one.Of(other));

    /// <summary>The arms to which one can only step, since it cannot slide there.</summary>
    public Arm[] Neighbours(Arm arm) =>
        [
            .. from dimension in arm.IsComparator ? [] : Dimensions
            let level = Array.IndexOf(dimension.Levels ?? [], dimension.Of(arm))
            from value in (dimension.Levels ?? []).Where((_, k) => Math.Abs(k - level) == 1)
            let neighbour = Factors.Standard(dimension.Moved(arm, value))
            where neighbour != arm && Allows(neighbour)
            select neighbour,
        ];

    /// <summary>The values of each dimension for a grid of about so many arms: all its levels, or some of those that are offered for its range.</summary>
    public double[][] Thinned(Func<int, double[]> offered, int mostArms)
    {
        var each = IsLine ? int.MaxValue : PerRange(mostArms);

        return [.. Dimensions.Select((dimension, d) => dimension.Levels ?? Grids.Thinned(offered(d), each))];
    }

    /// <summary>The values of each range in a grid of about so many arms.</summary>
    public int PerRange(int mostArms)
    {
        var combinations = Dimensions.Aggregate(1.0, (count, one) => count * (one.Levels?.Length ?? 1));
        var ranges = Math.Max(1, Dimensions.Count(one => one.IsContinuous));
        return Math.Max(LeastPerRange, (int)Math.Round(Math.Pow(mostArms / combinations, 1.0 / ranges)));
    }

    /// <summary>Every combination of these values, with the dose changing fastest. Several may be the same arm.</summary>
    public Arm[] Product(double[][] values)
    {
        FactorValues[] settings = [Factors.Reference];
        for (var d = 1; d < Dimensions.Length; d++)
            settings =
            [
                .. values[d].Select(Dimensions[d].ValueAt).SelectMany(value => settings.Select(known => known.With(value))),
            ];
        var arms = new Arm[settings.Length * values[0].Length];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = new(values[0][i % values[0].Length], settings[i / values[0].Length]);
        return arms;
    }

    /// <summary>The different arms among those, or else the listed ones; and then any comparator.</summary>
    public Arm[] Grid(double[][] values)
    {
        var arms = Listed ?? (IsLine ? Product(values) : [.. Product(values).Select(Factors.Standard).Distinct()]);
        return [.. arms, .. Comparator];
    }

    private Dimension AsListed(Dimension dimension) =>
        dimension with
        {
            Levels = Grids.Merge(Array.ConvertAll(Listed!, dimension.Of)),
        };
}
