using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// The logarithm of a criterion over the prior, with its exact gradient: all that the search knows of a criterion. It is
/// immutable, and any number of threads may use it.
/// </summary>
/// <param name="Local">Φ at each atom.</param>
/// <param name="OverPrior">How those values combine.</param>
internal sealed record DesignKernel(ILocalKernel Local, IPriorKernel OverPrior)
{
    /// <summary>See <see cref="KernelDesign.Background"/>.</summary>
    public double Background { get; init; }

    /// <summary>The dimensions of the region beside the dose.</summary>
    public Dimension[] Factors { get; init; } = [];

    /// <summary>A design as the search sees it, with the kernel's background.</summary>
    public KernelValues Evaluate(Arm[] arms, double[] weights) => Evaluate(new KernelDesign(arms, weights, Background));

    /// <summary>A design as it would be run, with no background.</summary>
    public KernelValues Evaluate(ApproximateDesign design) =>
        Evaluate(new KernelDesign(design.Arms, design.Weights.ToArray(), Background: 0));

    /// <summary>The criterion itself, with no background and no smoothing; infinite if the design cannot fit some candidate.</summary>
    public double Value(ApproximateDesign design) => Evaluate(design).Value;

    private KernelValues Evaluate(KernelDesign design)
    {
        var risks = Local.Evaluate(design);
        return new(this, risks, OverPrior.Combine(risks));
    }
}

/// <summary>What a kernel says about one design.</summary>
internal sealed class KernelValues(DesignKernel kernel, AtomRisks risks, Combination combination)
{
    /// <summary>The kernel that made it.</summary>
    public DesignKernel Kernel => kernel;

    /// <summary>Whether the design can fit every candidate at every atom.</summary>
    public bool IsFinite => double.IsFinite(combination.LogValue);

    /// <summary>What the search minimises: the logarithm of the criterion, or of a smoothed stand-in for it.</summary>
    public double LogValue => IsFinite ? combination.LogValue : double.PositiveInfinity;

    /// <summary>The logarithm of the criterion itself.</summary>
    public double TrueLogValue => IsFinite ? combination.TrueLogValue : double.PositiveInfinity;

    public double Value => Math.Exp(TrueLogValue);

    /// <summary>Φ at each atom.</summary>
    public ReadOnlySpan<double> LocalValues => risks.OfAtoms;

    /// <summary>See <see cref="Combination.Shares"/>.</summary>
    public double[]? Shares => combination.Shares;

    /// <summary>The descent curve of <see cref="FeasibleDescent"/>.</summary>
    public double[] Descent(Arm[] arms) => risks.Descent(arms, combination.Multipliers, withSlopes: false);

    /// <summary>The descent curve at each arm, followed by its slope at each arm: along the dose, and then along each factor.</summary>
    public double[] DescentAndSlopes(Arm[] arms)
    {
        var alongDose = risks.Descent(arms, combination.Multipliers, withSlopes: true);
        return kernel.Factors.Length == 0
            ? alongDose
            : [.. alongDose, .. kernel.Factors.SelectMany(factor => SlopesAlong(factor, arms, alongDose))];
    }

    /// <summary>Whether <see cref="Nearby"/> is quicker than the kernel itself, and may differ from it.</summary>
    public bool HasShortcut => IsFinite && risks.Nearby is not null;

    /// <summary>The same kernel's values for a design near this one; see <see cref="AtomRisks.Nearby"/>.</summary>
    public KernelValues Nearby(Arm[] arms, double[] weights)
    {
        if (!HasShortcut)
            return kernel.Evaluate(arms, weights);
        var near = risks.Nearby!(new(arms, weights, kernel.Background));
        return new(kernel, near, kernel.OverPrior.Combine(near));
    }

    /// <summary>A kernel that is closer to the true criterion near this design; null if this one agrees with it here.</summary>
    public DesignKernel? Sharpened() => combination.Sharpened() is { } sharper ? kernel with { OverPrior = sharper } : null;

    /// <summary>By a backward difference of the second order, which stays in the range. The design stays as it is, so the curve has no noise.
    /// An arm on the low end stays there, and needs none.</summary>
    private double[] SlopesAlong(Dimension factor, Arm[] arms, double[] heights)
    {
        // As a share of the distance from the low end. The error of the formula and the rounding are then both near 1e-10.
        const double Step = 2e-5;
        var slopes = new double[arms.Length];
        double StepAt(int i) => Step * (factor.Of(arms[i]) - factor.Range.Low);
        int[] free = factor.IsContinuous ? [.. Enumerable.Range(0, arms.Length).Where(i => StepAt(i) > 0)] : [];
        Arm[] Back(int times) => Array.ConvertAll(free, i => factor.Moved(arms[i], factor.Of(arms[i]) - (times * StepAt(i))));
        var behind = free.Length == 0 ? [] : Descent([.. Back(1), .. Back(2)]);
        for (var k = 0; k < free.Length; k++)
            slopes[free[k]] = ((3 * heights[free[k]]) - (4 * behind[k]) + behind[free.Length + k]) / (2 * StepAt(free[k]));
        return slopes;
    }
}
