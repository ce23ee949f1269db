using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Parameter values from which trials are simulated. It has value equality.</summary>
public sealed record Truth
{
    internal Truth(ModelCurve curve, double target, double weight)
    {
        Curve = curve;
        Target = target;
        Weight = weight;
    }

    /// <summary>The values, in the order of <see cref="ResponseModel.Parameters"/>.</summary>
    public Arr<double> Parameters => new(Curve.Values);

    /// <summary>The true value of the target.</summary>
    public double Target { get; }

    internal ModelCurve Curve { get; }

    /// <summary>The truth's share in an average over truths.</summary>
    internal double Weight { get; }

    /// <summary>Whether both have the same values, target and weight.</summary>
    public bool Equals(Truth? other) =>
        other is not null
        && Curve.Values.AsSpan().SequenceEqual(other.Curve.Values)
        && Target == other.Target
        && Weight == other.Weight;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Target, Weight);

    /// <summary>Draws trials with groups of these sizes at these doses.</summary>
    internal IGroupSampler Sampler(double[] doses, double[] sizes)
    {
        var responses = Array.ConvertAll(doses, Curve.At);
        var means = Array.ConvertAll(responses, response => response.Mean.Value);
        return Curve.Model.Family.Sampler(sizes, means, Array.ConvertAll(responses, response => response.Variance.Value));
    }
}
