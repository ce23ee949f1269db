using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The programs that the kernels run for one study. They are immutable, and shared by all threads.</summary>
internal sealed class StudyTapes
{
    /// <summary>The lanes in a batch: enough to hide the cost of interpreting, few enough to stay in the first cache.</summary>
    public const int Batch = 64;

    public StudyTapes(Study study)
    {
        var (terms, order) = (new ModelTerms(study.Model), study.Model.Order);
        var (factors, slope) = (terms.InformationFactors(), terms.DoseSlopes([terms.Curve])[0]);
        (Order, FactorCount) = (order, factors.Length);
        Factors = new(factors, order);
        FactorsAndSlopes = new([.. factors, .. terms.DoseSlopes(factors)], order);
        Domain = new([.. factors, terms.Curve, .. terms.Denominators()], order);
        Curve = new([terms.Curve], order);
        CurveAndSlope = new([terms.Curve, slope], order);
        var target = study.TargetFormula is { } formula ? terms.Of(formula) : terms.Curve;
        TargetParts = new([target, .. terms.Gradient(target), slope], order);
    }

    /// <summary>The vectors in a batch.</summary>
    public static int Width => Batch / Lanes.Count;

    public int Order { get; }

    /// <summary>The number of entries in the information's factors: the order, or twice that.</summary>
    public int FactorCount { get; }

    /// <summary>See <see cref="ModelTerms.InformationFactors"/>.</summary>
    public Tape Factors { get; }

    /// <summary>The factors, then their derivatives in the dose.</summary>
    public Tape FactorsAndSlopes { get; }

    /// <summary>The factors and the curve, which must be finite; then the denominators, which must keep their sign.</summary>
    public Tape Domain { get; }

    public Tape Curve { get; }

    public Tape CurveAndSlope { get; }

    /// <summary>The curve (or the target's own formula) and its gradient; then the curve's slope in the dose.</summary>
    public Tape TargetParts { get; }
}
