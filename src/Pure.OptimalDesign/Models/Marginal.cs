using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// The prior of one parameter or deviation. Marginals are independent. The study that uses one checks it.
/// It has value equality.
/// </summary>
public sealed record Marginal
{
    private Marginal(MarginalKind kind, IEnumerable<double> values, IEnumerable<double>? weights, int? nodes)
    {
        Kind = kind;
        Values = new(values);
        Weights = weights is null ? null : (Arr<double>?)new Arr<double>(weights);
        Nodes = nodes;
    }

    internal MarginalKind Kind { get; }

    /// <summary>The values, the two ends, or the mean and standard deviation.</summary>
    internal Arr<double> Values { get; }

    internal Arr<double>? Weights { get; }

    internal int? Nodes { get; }

    internal bool IsContinuous => Kind != MarginalKind.Values;

    /// <summary>Whether the size of its rule is left to us.</summary>
    internal bool IsOpen => IsContinuous && Nodes is null;

    /// <summary>Whether it is a whole interval, within which maximin can seek the worst.</summary>
    internal bool IsInterval => IsOpen && Kind == MarginalKind.Uniform;

    /// <summary>The ends of such an interval. One at 0 is moved a little inside, since few curves are defined or can be fitted there.</summary>
    internal Interval Ends =>
        new(Values[0] == 0 ? FromStandard(Span.Low) : Values[0], Values[1] == 0 ? FromStandard(Span.High) : Values[1]);

    /// <summary>Whether it reaches without end, so that a larger rule has nodes ever further out.</summary>
    internal bool HasTails => Kind is MarginalKind.Normal or MarginalKind.Lognormal;

    /// <summary>A typical value, from which a fit can start.</summary>
    internal double Centre => Quantile(0.5);

    /// <summary>
    /// All of a continuous marginal but a millionth at each end, on its standard scale: [0, 1] for a uniform one, and standard
    /// deviations for the others.
    /// </summary>
    internal Interval Span => HasTails ? new(-4.75, 4.75) : new(1e-6, 1 - 1e-6);

    /// <summary>A value taken as known.</summary>
    public static Marginal Point(double value) => new(MarginalKind.Values, [value], null, null);

    /// <summary>Finitely many values, with equal weights unless others are given.</summary>
    public static Marginal Discrete(IEnumerable<double> values, IEnumerable<double>? weights = null)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new(MarginalKind.Values, values, weights, null);
    }

    /// <summary>Uniform on an interval. The size of the Gauss rule is chosen for you, unless you give <paramref name="nodes"/>.</summary>
    public static Marginal Uniform(double low, double high, int? nodes = null) =>
        new(MarginalKind.Uniform, [low, high], null, nodes);

    /// <summary>Normal with this mean and standard deviation.</summary>
    public static Marginal Normal(double mean, double sd, int? nodes = null) => new(MarginalKind.Normal, [mean, sd], null, nodes);

    /// <summary>Lognormal, with this mean and standard deviation of the logarithm.</summary>
    public static Marginal Lognormal(double mean, double sd, int? nodes = null) =>
        new(MarginalKind.Lognormal, [mean, sd], null, nodes);

    /// <summary>The atoms of a discrete marginal, or the Gauss rule of this size for a continuous one.</summary>
    internal Quadrature Rule(int nodes)
    {
        if (!IsContinuous)
            return new(Values.ToArray(), Weights is { } given ? Shares.Rescale(given) : Shares.Equal(Values.Count));
        var standard = Kind == MarginalKind.Uniform ? Quadrature.Legendre(nodes) : Quadrature.Hermite(nodes);
        return standard with { Nodes = Array.ConvertAll(standard.Nodes, FromStandard) };
    }

    /// <summary>The trapezoidal rule on an interval, which has its ends among its nodes.</summary>
    internal Quadrature RuleWithEnds(int nodes) =>
        new(
            MathNet.Numerics.Generate.LinearSpacedMap(
                nodes,
                Values[0],
                Values[1],
                value => Math.Clamp(value, Ends.Low, Ends.High)
            ),
            Shares.Rescale(Enumerable.Range(0, nodes).Select(i => i == 0 || i == nodes - 1 ? 0.5 : 1))
        );

    /// <summary>A Gauss rule for each piece that edges on the standard scale cut it into. All their weights together sum to 1.</summary>
    internal Quadrature[] RulesBetween(double[] edges, int nodes)
    {
        double[] ends = HasTails ? [double.NegativeInfinity, .. edges, double.PositiveInfinity] : [0, .. edges, 1];
        Quadrature OnPiece(int piece)
        {
            var standard = HasTails
                ? TruncatedNormal.Rule(ends[piece], ends[piece + 1], nodes)
                : Quadrature.Legendre(nodes).OnPanels([ends[piece], ends[piece + 1]]);
            return standard with { Nodes = Array.ConvertAll(standard.Nodes, FromStandard) };
        }

        return [.. Enumerable.Range(0, edges.Length + 1).Select(OnPiece)];
    }

    /// <summary>The middles of so many equally likely parts.</summary>
    internal double[] Quantiles(int count) => [.. Enumerable.Range(0, count).Select(i => Quantile((i + 0.5) / count))];

    /// <summary>A continuous marginal as a discrete one, with a Gauss rule of this size on each side of 0 where it has much weight.</summary>
    internal Marginal SplitAtZero(int nodes)
    {
        var zero = -Values[0] / (Kind == MarginalKind.Uniform ? Values[1] - Values[0] : Values[1]);
        var pieces = Kind != MarginalKind.Lognormal && Span.Contains(zero) ? RulesBetween([zero], nodes) : [Rule(nodes)];
        return Discrete(pieces.SelectMany(piece => piece.Nodes), pieces.SelectMany(piece => piece.Weights));
    }

    internal bool IsPoint(double value) => !IsContinuous && Array.TrueForAll(Values.ToArray(), one => one == value);

    internal double Quantile(double probability)
    {
        if (IsContinuous)
            return FromStandard(Kind == MarginalKind.Uniform ? probability : Special.NormalQuantile(probability));
        var rule = Rule(0);
        var reached = 0.0;
        for (var i = 0; i < rule.Nodes.Length; i++)
        {
            reached += rule.Weights[i];
            if (reached >= probability)
                return rule.Nodes[i];
        }

        return rule.Nodes[^1];
    }

    internal IEnumerable<Problem> Check(string key)
    {
        var place = Kind == MarginalKind.Values && Values.Count == 1 ? key : $"{key}.{Words.Spell(Kind)}";
        IEnumerable<Problem> ofNodes = Nodes is < 1 or > Limits.Nodes
            ? [new($"{key}.nodes", $"must be from 1 to {Limits.Nodes}")]
            : [];
        return ofNodes.Concat(
            Kind switch
            {
                _ when !Array.TrueForAll(Values.ToArray(), double.IsFinite) =>
                [
                    new(place, "must be finite, not NaN or infinite"),
                ],
                MarginalKind.Values when Values.Count == 0 => [new(place, "needs at least one value")],
                MarginalKind.Values => Weights is { } weights
                    ? Shares.Check(weights.ToArray(), Values.Count, $"{key}.weights")
                    : [],
                MarginalKind.Uniform => new Interval(Values[0], Values[1]).Check(place),
                _ => Values[1] > 0 ? [] : [new(place, "the standard deviation, which comes second, must be positive")],
            }
        );
    }

    internal double FromStandard(double z) =>
        Kind switch
        {
            MarginalKind.Uniform => Values[0] + ((Values[1] - Values[0]) * z),
            MarginalKind.Normal => Values[0] + (Values[1] * z),
            _ => Math.Exp(Values[0] + (Values[1] * z)),
        };
}

/// <summary>The forms of a marginal, named by their keys in a study file.</summary>
internal enum MarginalKind
{
    Values,
    Uniform,
    Normal,
    Lognormal,
}
