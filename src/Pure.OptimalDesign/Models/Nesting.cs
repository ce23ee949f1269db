using Pure.OptimalDesign.Numerics.Portable;

namespace Pure.OptimalDesign.Models;

/// <summary>
/// Section 2 of the paper: candidates that are one wide model with some of its optional parameters γ fixed at γ₀. The
/// wide model's parameters are (θ, γ), and this type alone converts between that vector and single curves.
/// </summary>
/// <param name="Wide">The wide model.</param>
/// <param name="FixedAt">γ₀.</param>
internal sealed record Nesting(ResponseModel Wide, double[] FixedAt)
{
    /// <summary>A mean deviation within this share of its size is rounding around zero.</summary>
    private const double NoDirection = 1e-9;

    /// <summary>p, the number of parameters that every candidate estimates.</summary>
    public int Common => Wide.Order - FixedAt.Length;

    /// <summary>q.</summary>
    public int Optional => FixedAt.Length;

    public string[] CommonNames => Wide.Names[..Common];

    public string[] OptionalNames => Wide.Names[Common..];

    /// <summary>The candidates of a set, with starts that are drawn inside the bounds.</summary>
    public CandidateModel[] Candidates(CandidateSet set, double[] start, bool[] lacksStart, TargetFunction? target)
    {
        double[] inside =
        [
            .. Wide
                .Edition.Settled(start)
                .Select((value, j) => Wide.Bounds[j] is { } bounds ? Math.Clamp(value, bounds.Low, bounds.High) : value),
        ];
        CandidateModel Of(int s)
        {
            var free = set.Estimated(s, Common);
            return new(set.Candidates[s], Wide, free, Restricted(inside, free), lacksStart, target);
        }

        return [.. Enumerable.Range(0, set.Count).Select(Of)];
    }

    /// <summary>The truth that an atom stands for: (θ₀, γ₀ + δ/√N), equation (2.4).</summary>
    public double[] TruthAt(PriorAtom atom) =>
        [.. atom.Parameters.ToArray().Select((value, j) => value + (j < Common ? 0 : atom.Deviation[j - Common]))];

    /// <summary>The atom that stands for a truth: θ from the truth, γ₀ = fixed_at and δ/√N = γ − γ₀.</summary>
    public PriorAtom AtomOf(double[] truth) =>
        new([.. truth[..Common], .. FixedAt], FixedAt.Select((at, k) => truth[Common + k] - at), 1) { Curve = Wide.CurveName };

    /// <summary>Each candidate's parameters at the prior's mean, with those of γ that it estimates moved by a typical deviation.</summary>
    public double[][] Typical(CandidateSet set, Prior prior)
    {
        var atoms = prior.Atoms.ToArray();
        double Mean(Func<PriorAtom, double> value) => atoms.Sum(atom => atom.Weight * value(atom));

        // A deviation that is as likely up as down has mean zero, which would make every candidate the same curve.
        double Deviation(int k)
        {
            var size = Math.Sqrt(Mean(atom => atom.Deviation[k] * atom.Deviation[k]));
            return Mean(atom => atom.Deviation[k]) < -NoDirection * size ? -size : size;
        }

        var centre = Wide.Names.Select((_, j) => Mean(atom => atom.Parameters[j]));
        var truth = TruthAt(new(centre, Enumerable.Range(0, Optional).Select(Deviation), 1));
        return [.. Enumerable.Range(0, set.Count).Select(s => Restricted(truth, set.Estimated(s, Common)))];
    }

    /// <summary>The values, with γ₀ wherever a parameter is not free.</summary>
    private double[] Restricted(double[] values, int[] free) =>
        [.. values.Select((value, j) => Array.IndexOf(free, j) >= 0 ? value : FixedAt[j - Common])];
}
