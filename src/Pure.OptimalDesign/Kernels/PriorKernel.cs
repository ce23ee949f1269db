namespace Pure.OptimalDesign.Kernels;

/// <summary>The kernel of a rule over the prior.</summary>
internal interface IPriorKernel
{
    Combination Combine(AtomRisks risks);
}

/// <summary>The atoms' values as one number.</summary>
/// <param name="logValue">Its logarithm.</param>
/// <param name="multipliers">For each atom, the derivative of that logarithm in the atom's Φ.</param>
internal class Combination(double logValue, Lanes[] multipliers)
{
    public double LogValue => logValue;

    public Lanes[] Multipliers => multipliers;

    /// <summary>The logarithm of the criterion that <see cref="LogValue"/> stands in for, if the rule smooths it.</summary>
    public virtual double TrueLogValue => logValue;

    /// <summary>Each atom's share in the gradient, if the rule and not the prior decides it; otherwise null.</summary>
    public virtual double[]? Shares => null;

    /// <summary>A rule with less smoothing; null if none is needed at this design.</summary>
    public virtual IPriorKernel? Sharpened() => null;
}
