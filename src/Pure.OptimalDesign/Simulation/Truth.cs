using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Parameter values from which trials are simulated. It has value equality.</summary>
public sealed record Truth
{
    internal Truth(ModelCurve curve, double? target, double weight)
    {
        Curve = curve;
        HasTarget = target is not null;
        Target = target ?? 0;
        Weight = weight;
    }

    /// <summary>The values, in the order of <see cref="ResponseModel.Parameters"/>.</summary>
    public Arr<double> Parameters => new(Curve.Values);

    /// <summary>The name of its curve among separate ones; otherwise empty.</summary>
    public string CurveName => Curve.Model.CurveName;

    /// <summary>Whether the target exists. A flat curve has no ED, say; such a truth is simulated, and ranks no design.</summary>
    public bool HasTarget { get; }

    /// <summary>The true value of the target; 0 unless <see cref="HasTarget"/>.</summary>
    public double Target { get; }

    internal ModelCurve Curve { get; }

    /// <summary>What pages and messages call it.</summary>
    internal string Title { get; init; } = "";

    /// <summary>The truth's share in an average over truths.</summary>
    internal double Weight { get; init; }

    /// <summary>Its position among all the study's truths, which keys its random numbers.</summary>
    internal int Position { get; init; }

    /// <summary>In a contest it gets so many times the trials of an ordinary truth, since it weighs that much more.</summary>
    internal int Repeats { get; init; } = 1;

    /// <summary>Whether both have the same values, target and weight.</summary>
    public bool Equals(Truth? other) =>
        other is not null
        && CurveName == other.CurveName
        && Curve.Values.AsSpan().SequenceEqual(other.Curve.Values)
        && Target == other.Target
        && Weight == other.Weight;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Target, Weight);

    /// <summary>Draws trials with groups of these sizes at these doses.</summary>
    internal IGroupSampler Sampler(Arm[] arms, double[] sizes)
    {
        var responses = Array.ConvertAll(arms, Curve.At);
        var means = Array.ConvertAll(responses, response => response.Mean.Value);
        var variances = Array.ConvertAll(responses, response => response.Variance.Value);
        IGroupSampler Of(Range groups) =>
            Curve.Model.Family.Sampler(sizes[groups], means[groups], variances[groups], Curve.Model.Edition);
        return arms is [_, .., { IsComparator: true }] ? new WithComparator(Of(..^1), Of(^1..), arms.Length - 1) : Of(..);
    }

    /// <summary>The comparator is drawn last and by itself, so that the other groups are those that the contrast test draws without it.</summary>
    private sealed class WithComparator(IGroupSampler others, IGroupSampler comparator, int position) : IGroupSampler
    {
        public void Draw(RandomStream random, Span<double> groupMeans, Span<double> groupSquares)
        {
            others.Draw(random, groupMeans[..position], groupSquares[..position]);
            comparator.Draw(random, groupMeans[position..], groupSquares[position..]);
        }
    }
}
