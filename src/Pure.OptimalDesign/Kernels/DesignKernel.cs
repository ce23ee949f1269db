using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The logarithm of a criterion over the prior, with its exact gradient: all that the search knows of a criterion. It
/// remembers the design last evaluated, and serves one search at a time.
/// </summary>
internal abstract class DesignKernel(AtomTable table, AtomRisks risks)
{
    /// <summary>For each atom, the derivative of the logarithm of the criterion in that atom's Φ.</summary>
    private readonly Lanes[] multipliers = new Lanes[table.Vectors];

    /// <summary>The share of the table's background that is added to every design, so that singular ones have a value.</summary>
    public double Background { get; set; }

    /// <summary>Φ at each atom, for the design last evaluated.</summary>
    public Span<double> LocalValues => risks.Values.AsSpan().Scalars()[..table.Prior.Count];

    /// <summary>The logarithm of the criterion that <see cref="LogValue(double[], double[])"/> last stood in for, if it smooths it.</summary>
    public double TrueLogValue { get; protected set; }

    /// <summary>What the search minimises; infinite if the design cannot fit some candidate at some atom.</summary>
    public double LogValue(double[] doses, double[] weights)
    {
        risks.Evaluate(doses, weights, Background);
        var value = Combine(risks.Values, multipliers);
        return double.IsFinite(value) ? value : TrueLogValue = double.PositiveInfinity;
    }

    /// <summary>The criterion itself, with no background and no smoothing.</summary>
    public double Value(ApproximateDesign design)
    {
        (var background, Background) = (Background, 0);
        LogValue(design.Doses.ToArray(), design.Weights.ToArray());
        Background = background;
        return Math.Exp(TrueLogValue);
    }

    /// <summary>The descent curve of <see cref="FeasibleDescent"/>, for the design last evaluated.</summary>
    public double[] Descent(double[] doses) => risks.Descent(doses, multipliers, withSlopes: false);

    /// <summary>The descent curve at each dose, followed by its slope at each dose.</summary>
    public double[] DescentAndSlopes(double[] doses) => risks.Descent(doses, multipliers, withSlopes: true);

    /// <summary>Brings a smoothed criterion closer to the true one; false if they already agree at the design last evaluated.</summary>
    public virtual bool Sharpen() => false;

    protected abstract double Combine(Lanes[] values, Lanes[] multipliers);
}
