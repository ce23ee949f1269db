using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>
/// A distribution of responses, with all that the rest of the library needs of it. Its information is stated twice: for
/// Theory from its mean and variance, and for the kernels as symbolic terms.
/// </summary>
internal abstract class Family
{
    /// <summary>Its name in a study.</summary>
    public abstract ResponseFamily Kind { get; }

    public abstract Link UsualLink { get; }

    /// <summary>The means that it can have; the ends may be infinite.</summary>
    public abstract Interval Means { get; }

    /// <summary>Its mean, as the title of an axis.</summary>
    public abstract string MeanLabel { get; }

    /// <summary>What a data file must say about a group of its responses.</summary>
    public abstract SummaryKind Summary { get; }

    /// <summary>The planning value of a constant σ², which the kernels' terms leave out; 1 if there is none.</summary>
    public virtual double Scale => 1;

    /// <summary>Whether a fit estimates that σ² beside the named parameters.</summary>
    public virtual bool HasUnknownScale => false;

    /// <summary>The k of a variance μ + μ²/k: infinite for any family but the negative binomial, and null if a fit estimates it.</summary>
    public virtual double? Dispersion => double.PositiveInfinity;

    /// <summary>The directions in the parameters about which one dose can inform.</summary>
    public virtual int DirectionsPerDose => 1;

    /// <summary>V, for Theory.</summary>
    /// <param name="mean">μ.</param>
    /// <param name="complement">1 − μ, with all its digits.</param>
    /// <param name="evaluate">The value of a formula in the dose, the mean and the parameters.</param>
    public abstract Dual Variance(Dual mean, Dual complement, Func<Formula, Dual> evaluate);

    /// <summary>Entry (i, j) of the information in one response, for Theory: ∇μ∇μᵀ/V in an exponential family.</summary>
    public virtual double Information(Dual mean, Dual variance, int i, int j) => mean.Slope(i) * mean.Slope(j) / variance.Value;

    /// <summary>For Theory, the κ and B with which a response y has the log-likelihood y κ − B, up to what is free of the mean.</summary>
    /// <param name="mean">μ.</param>
    /// <param name="complement">Computes 1 − μ, with all its digits.</param>
    public abstract (Jet Natural, Jet Cumulant) Exponent(Jet mean, Func<Jet> complement);

    /// <summary>V, for the kernels.</summary>
    public abstract Term VarianceOf(ModelTerms model);

    /// <summary>Whether the family has a member with this finite mean and this variance.</summary>
    public abstract bool Allows(double mean, double variance);

    /// <summary>Whether a variance has underflowed because the mean is next to an end of its range.</summary>
    public virtual bool IsAtEdge(double variance) => false;

    /// <summary>
    /// For the kernels: <see cref="DirectionsPerDose"/> vectors f, one after the other, with J(ξ_x) = Σ ffᵀ / <see cref="Scale"/>.
    /// </summary>
    public abstract Term[] InformationFactors(ModelTerms model);

    /// <summary>Minus the log-likelihood of a group, times <see cref="Scale"/>, less what is free of the parameters.</summary>
    public abstract Term GroupLoss(ModelTerms model, GroupTerms group);

    /// <summary>The terms of ℓ that <see cref="GroupLoss"/> leaves out, as far as the groups' sizes and means give them.</summary>
    public virtual double GroupConstant(double[] sizes, double[] means) => 0;

    /// <summary>Whether ℓ has further such terms, for which summaries are not enough.</summary>
    public virtual bool HasResponseConstant => false;

    /// <summary>Those terms for one response.</summary>
    public virtual double ResponseConstant(double response) => 0;

    /// <summary>Why the family cannot have given a group of this size and mean, or null.</summary>
    public virtual string? Fault(double size, double mean) => null;

    /// <summary>A group's mean, kept off the ends of <see cref="Means"/>, where a link is infinite.</summary>
    public virtual double OffTheEdge(double mean, double size) => mean;

    /// <summary>V(μ), up to a factor that <see cref="WorkingScaleOf"/> estimates.</summary>
    public abstract double WorkingVariance(double mean);

    /// <summary>That factor, from a trial's sum of squares within its groups and the degrees of freedom of that sum.</summary>
    public virtual double WorkingScaleOf(double within, double freedom) => 1;

    /// <summary>The variance of one response, as a group's own summary estimates it.</summary>
    public virtual double ObservedVariance(double size, double mean, double squares) => WorkingVariance(mean);

    /// <summary>A group's sum of squares about its mean, as far as its summary tells; otherwise what the family expects.</summary>
    public virtual double SquaresWithin(double size, double mean, double sd) => (size - 1) * WorkingVariance(mean);

    /// <summary>Draws the summaries of groups of these sizes, whose responses have these means and variances.</summary>
    public abstract IGroupSampler Sampler(double[] sizes, double[] means, double[] variances, Edition edition);
}

/// <summary>What summarises a group of responses, beside its size.</summary>
internal enum SummaryKind
{
    Mean,
    MeanAndSpread,
    Responders,
}

/// <summary>The summary of a group, as data of a tape.</summary>
/// <param name="Size">The number of responses.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Squares">Their sum of squares about that mean.</param>
internal sealed record GroupTerms(Term Size, Term Mean, Term Squares)
{
    public const int Count = 3;
}

/// <summary>
/// Draws the sufficient statistics of a trial, not its subjects, so the cost does not grow with n. Group i is drawn by
/// inversion from number i of the trial's stream, so that similar designs see similar trials.
/// </summary>
internal interface IGroupSampler
{
    void Draw(RandomStream random, Span<double> groupMeans, Span<double> groupSquares);
}
