using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>From one start to a design that meets the necessary condition: polish, add the dose where d_π peaks, repeat.</summary>
internal sealed class LocalSearch
{
    /// <summary>Each round adds a dose, and no optimum has a tenth as many.</summary>
    private const int MostRounds = 200;

    /// <summary>Among jumps, doses can enter and leave without end. Separate curves seldom need more than eight in all.</summary>
    private const int MostRoundsAmongJumps = 16;

    /// <summary>The shares that a new dose is offered: from that of one dose in five, down by a factor, to next to nothing.</summary>
    private const double FirstShare = 0.2,
        ShareShrinkage = 4,
        LeastShare = 1e-10;

    /// <summary>A dose whose gain is lost in rounding enters with this share, and Newton's method decides whether it stays.</summary>
    private const double TokenShare = 1e-7;

    /// <summary>The kernel's condition is this much stricter than Theory's, whose rounding differs.</summary>
    private const double ConditionMargin = 3;

    /// <summary>The highest peaks that are tried in place of each point, at a cap.</summary>
    private const int ExchangedPeaks = 2;

    private readonly CompiledObjective compiled;
    private readonly Precision precision;
    private readonly Newton newton;
    private readonly RegionScan scan;

    /// <param name="compiled">The objective.</param>
    /// <param name="precision">How far to converge.</param>
    /// <param name="sketch">A cheap stand-in for its kernel, or null.</param>
    public LocalSearch(CompiledObjective compiled, Precision precision, DesignKernel? sketch = null)
    {
        this.compiled = compiled;
        this.precision = precision;
        newton = new(compiled, sketch, precision);
        scan = compiled.Grid.Scan(precision.GridParts);
    }

    private DoseSpace Space => compiled.Space;

    /// <summary>A search that converges fully.</summary>
    public static LocalSearch Final(CompiledObjective compiled, DesignKernel? sketch = null) =>
        new(compiled, Precision.Final(compiled.Criterion, hasSketch: sketch is not null), sketch);

    /// <summary>Descends on the true criterion, however the kernel smooths it. The result has the sharpest kernel that was needed.</summary>
    public Iterate Converge(Iterate start)
    {
        var at = Descend(start);
        for (var round = 0; round < MostRounds && at.IsFinite; round++)
        {
            if (at.KernelValues.Sharpened() is not { } sharper)
                break;
            at = Descend(Iterate.At(sharper, at.Support));
        }

        return at;
    }

    /// <summary>A local optimum of the start's kernel.</summary>
    public Iterate Descend(Iterate start)
    {
        var at = Polish(start);
        for (var round = 0; at.IsFinite; round++)
        {
            if (round == (compiled.Criterion.Effort.StopsAtJumps ? MostRoundsAmongJumps : MostRounds))
                return at with { IsExhausted = true };
            var peaks = PeaksOf(at.KernelValues, at.Support.Arms);
            if (Improved(at, peaks) is not { } next)
                return at with { Peak = peaks[0].At };
            at = next;
        }

        return at;
    }

    public Iterate Polish(Iterate start) => newton.Polish(start);

    /// <summary>Whether a design meets the condition by a kernel's numbers.</summary>
    public bool MeetsCondition(DesignKernel kernel, ApproximateDesign design)
    {
        var kernelValues = kernel.Evaluate(design);
        var descent = new FeasibleDescent(Space, design);
        var probes = descent.Probes(PeaksOf(kernelValues, design.Arms)[0].At);
        var tolerance = compiled.Criterion.ConditionTolerance / ConditionMargin;
        return descent.Condition(probes, kernelValues.Descent(probes), tolerance, isConvex: false).Holds;
    }

    /// <summary>The peaks of a design's descent curve, highest first.</summary>
    public ArmHeight[] PeaksOf(KernelValues kernelValues, Arm[] support) =>
        scan.PeaksOf(kernelValues.Descent, support, precision.PeakRounds);

    /// <summary>A better design with one of the peaks in it; null if there is none.</summary>
    private Iterate? Improved(Iterate at, ArmHeight[] peaks)
    {
        // An exchange can gain even at a very low peak, since it also frees the place of a poor point.
        var isAtCap = at.Support.Count >= Space.MaxPoints;
        var violations = Violations(at, peaks, isAtCap ? precision.Gradient / 100 : precision.Peak);
        if (violations.Length == 0)
            return null;
        var next = isAtCap ? Exchange(at, violations) : Polish(Add(at, violations[0].At));

        if (next.IsAtJump)
            return next.LogValue < at.LogValue - Precision.Creep ? next : null;

        // The gain from a sharp, low peak is lost in rounding; that the new dose stayed is then the sign of progress.
        var hasStayed = !isAtCap && next.Support.Count > at.Support.Count && next.LogValue < at.LogValue + precision.Noise;
        return hasStayed || next.LogValue < at.LogValue - precision.LeastGain ? next : null;
    }

    /// <summary>The peaks off the support at which d_π exceeds a tolerance.</summary>
    private ArmHeight[] Violations(Iterate at, ArmHeight[] peaks, double tolerance)
    {
        var support = at.Support;
        var onSupport = at.KernelValues.Descent(support.Arms);
        var mass = support.FreeMass(Space);
        var average = 0.0;
        for (var i = 0; i < support.Count; i++)
            average += support.Free(Space, i) * onSupport[i];
        return Array.FindAll(peaks, peak => (mass * peak.Height) - average > tolerance && !peak.At.IsIn(support.Arms));
    }

    /// <summary>Gives a dose the best of a falling sequence of shares.</summary>
    private Iterate Add(Iterate at, Arm arm)
    {
        Iterate With(double share) => at.Quickly.MovedTo(at.Support.With(Space, arm, share));
        Iterate? best = null;
        for (var share = FirstShare; share > LeastShare; share /= ShareShrinkage)
        {
            var trial = With(share);
            if (trial.LogValue < (best ?? at).LogValue)
                best = trial;
            else if (best is not null)
                break;
        }

        return (best ?? With(TokenShare)).Afresh;
    }

    /// <summary>At the cap, a dose can enter only in place of another.</summary>
    private Iterate Exchange(Iterate at, ArmHeight[] peaks)
    {
        // Two polishes of one design differ by about the square of the gradient that is left.
        var best = at;
        bool IsBetter(Iterate trial) =>
            trial.LogValue < best.LogValue - (precision.Gradient * precision.Gradient) - (10 * precision.LeastGain);
        for (var point = 0; point < at.Support.Count; point++)
        {
            foreach (var arm in Replacements(at.Support.Arms[point], peaks))
            {
                var trial = Polish(at.MovedTo(at.Support.Moved(point, arm)));
                if (IsBetter(trial))
                    best = trial;
            }
        }

        return best;
    }

    /// <summary>The highest peaks, and the levels on either side. A point with a floor cannot be replaced.</summary>
    private IEnumerable<Arm> Replacements(Arm arm, ArmHeight[] peaks)
    {
        if (Space.FloorAt(arm) > 0)
            return [];
        return peaks.Take(ExchangedPeaks).Select(peak => peak.At).Union(Space.Region.Neighbours(arm));
    }
}
