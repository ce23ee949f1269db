using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// The error of an average of separate curves with fixed weights g_s, under one truth with the mean m(x), the variance V(x)
/// and the target μ (Alhorn, Dette and Schorning 2021):
/// <code>
/// bias = Σ g_s μ_s(θ_s) − μ      φ(x) = Σ g_s c_sᵀ A_s⁻¹ ∂u_s(x)/∂m      variance = Σ ξᵢ V(xᵢ) φ(xᵢ)²      Φ = N × bias² + variance
/// </code>
/// A candidate whose limit has no target is left out, and the other weights are rescaled.
/// </summary>
internal sealed class SeparateCurveRisk
{
    private readonly ModelCurve truth;
    private readonly TrueArm[] design;
    private readonly double subjects;
    private readonly Part[] parts;

    /// <summary>φ at each dose of the design.</summary>
    private readonly double[] influences;

    private readonly double bias;
    private readonly double variance;
    private readonly Lazy<Slopes[]> slopes;

    private SeparateCurveRisk(ModelCurve truth, double target, TrueArm[] design, double subjects, Part[] parts)
    {
        this.truth = truth;
        this.design = design;
        this.subjects = subjects;
        this.parts = parts;
        influences = [.. design.Select((_, i) => parts.Sum(part => part.Weight * (part.B * part.Limit.Influence(i))))];
        bias = parts.Sum(part => part.Weight * part.Limit.Target!.Value.Value) - target;
        variance = design.Select((point, i) => point.Share * point.Variance * influences[i] * influences[i]).Sum();
        slopes = new(() => Array.ConvertAll(parts, SlopesOf));
    }

    private double Value => (subjects * bias * bias) + variance;

    /// <param name="local">The design and the truth.</param>
    /// <param name="candidates">The candidates, with their weights.</param>
    /// <param name="limits">Each candidate's θ_s; null where its fit has no maximum.</param>
    public static Either<Error, AtomRisk> Of(LocalCase local, CandidateModel[] candidates, double[]?[] limits)
    {
        var truth = new ModelCurve(local.Curve.Model, local.Atom.Parameters.ToArray());
        return (
            from target in Estimand.Of(local.Curve.Target!, truth.Values).AsQuery()
            from design in TrueDoses(truth, local.Pooled)
            from parts in PartsOf(truth, candidates, limits, design)
            let risk = new SeparateCurveRisk(truth, target.Value, design, local.Experiment.AllSubjects, parts)
            select risk.AsAtomRisk(Estimand.Rounding(local.Curve.Target!, truth.Values))
        );
    }

    public static Either<Error, TrueArm[]> TrueDoses(ModelCurve truth, ApproximateDesign design) =>
        design.Arms.Select((arm, i) => TrueAt(truth, arm, design.Weights[i])).AllOrFirstError();

    private static Either<Error, TrueArm> TrueAt(ModelCurve truth, Arm arm, double share)
    {
        var response = truth.At(arm);
        return response.Fault() is { } fault
            ? new Problem(truth.Model.PriorKey, $"at {truth.Model.Describe(truth.Values)} and {arm.Text}, {fault}")
            : new TrueArm(arm, share, response.Mean.Value, response.Variance.Value);
    }

    private static Either<Error, Part[]> PartsOf(
        ModelCurve truth,
        CandidateModel[] candidates,
        double[]?[] values,
        TrueArm[] design
    )
    {
        var under = $"when the truth is {truth.Model.Describe(truth.Values)}";
        CandidateLimit?[] limits =
        [
            .. candidates.Select(
                (candidate, s) =>
                    values[s] is { } own && !candidate.OutnumbersDoses(design.Length)
                        ? new CandidateLimit(candidate, own, design)
                        : null
            ),
        ];
        var unfit = Array.FindIndex(limits, limit => limit?.Inverse is null);
        if (unfit >= 0)
            return new Problem(
                "design",
                $"cannot fit the curve {Words.Quote(candidates[unfit].Candidate.Name)}: {under}, it has no single best fit"
            );

        int[] kept = [.. Enumerable.Range(0, limits.Length).Where(s => limits[s]!.Target is not null)];
        if (kept.Length == 0)
            return new Problem("design", $"no fitted curve has the target {under}");
        var weights = Shares.Rescale(kept.Select(s => candidates[s].Candidate.Weight));
        return kept.Select((s, k) => new Part(limits[s]!, weights[k])).ToArray();
    }

    private AtomRisk AsAtomRisk(double roundingOfTarget)
    {
        // A score that is not quite 0 leaves each target off by cᵀA⁻¹u, so a fit that missed its maximum shows as lost digits.
        var missed = parts.Sum(part => part.Weight * Math.Abs(part.B * part.Limit.Score));
        var ofFits = missed * ((2 * subjects * Math.Abs(bias)) + Math.Sqrt(Value)) / Value;
        var ofInverses = parts.Max(part => RoundingError.OfInverse(part.Limit.Inflation, part.B.Count));
        return new(
            Value,
            Math.Sqrt(subjects) * bias,
            ofFits + ofInverses + roundingOfTarget,
            arm => TrueAt(truth, arm, share: 1).Map(Sensitivity)
        );
    }

    /// <summary>
    /// d(x, ξ), minus the derivative of Φ towards the dose x. There, the variance gains a term of its own, A_s moves by
    /// A_s(x) − A_s, and θ_s moves by A_s⁻¹ u_s(x).
    /// </summary>
    private double Sensitivity(TrueArm at)
    {
        var influence = 0.0;
        var byInformation = 2 * variance;
        var byLimits = 0.0;
        foreach (var (part, own) in Enumerable.Zip(parts, slopes.Value))
        {
            var terms = part.Limit.At(at.Arm, at.Mean);
            influence += part.Weight * (part.B * terms.Influence);
            byInformation -= own.InB * (part.Limit.Inverse! * terms.Information * part.B);
            byLimits += own.InTheta * (part.Limit.Inverse! * terms.Score);
        }

        return -((at.Variance * influence * influence) - variance + byInformation + byLimits);
    }

    private Slopes SlopesOf(Part part)
    {
        var limit = part.Limit;
        Vector<double> OverDesign(Func<int, Vector<double>> term) =>
            design
                .Select((point, i) => 2 * part.Weight * point.Share * point.Variance * influences[i] * term(i))
                .Aggregate((sum, next) => sum + next);
        var inB = OverDesign(limit.Influence);

        // b = A⁻¹c moves with θₖ by A⁻¹ (∂c/∂θₖ − ∂A/∂θₖ b).
        var curvature = limit.TargetCurvature();
        var throughB = Vector<double>.Build.Dense(
            part.B.Count,
            k => inB * (limit.Inverse! * (curvature.Column(k) - (limit.InformationSlope(k) * part.B)))
        );
        var throughInfluence = OverDesign(i => limit.InfluenceSlopes(i) * part.B);
        return new(inB, (2 * subjects * bias * part.Weight * limit.C) + throughB + throughInfluence);
    }

    /// <summary>A candidate with its weight g_s.</summary>
    private sealed record Part(CandidateLimit Limit, double Weight)
    {
        /// <summary>b = A_s⁻¹ c_s.</summary>
        public Vector<double> B { get; } = Limit.Inverse! * Limit.C;
    }

    /// <summary>The derivatives of Φ in a candidate's b, and in its θ_s with the design held.</summary>
    private sealed record Slopes(Vector<double> InB, Vector<double> InTheta);
}
