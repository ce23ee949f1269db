using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Designs;

/// <summary>The height of a function at an arm.</summary>
internal sealed record ArmHeight(Arm At, double Height);

/// <summary>The arms that can be given: the paper's 𝒳. It knows how they are scanned, and which lie beside which.</summary>
/// <param name="Range">[a, b]; for levels, from the lowest to the highest.</param>
internal abstract record Region(Interval Range)
{
    /// <summary>Whether an arm can move by a little. Only then can two arms be so close that they merge.</summary>
    public abstract bool IsContinuous { get; }

    /// <summary>The arms that any design is likely to use, and at which a curve must therefore be defined.</summary>
    public abstract Arm[] Landmarks { get; }

    /// <summary>Why an arm is not allowed.</summary>
    public abstract string Exclusion { get; }

    public abstract bool Allows(Arm arm);

    /// <summary>The arms at which to look at a function.</summary>
    /// <param name="alongRange">The doses, in order, that suit the function where any dose can be given.</param>
    public abstract Arm[] Scan(Func<double[]> alongRange);

    /// <summary>The local maxima of a function on a <see cref="Scan"/>, the highest first.</summary>
    /// <param name="function">Its heights at some arms.</param>
    /// <param name="alongRange">As for the scan.</param>
    /// <param name="rounds">How often a peak between two arms of the scan is narrowed.</param>
    public ArmHeight[] PeaksOf(Func<Arm[], double[]> function, Func<double[]> alongRange, int rounds)
    {
        var peaks = Peaks.Find(doses => function(Arm.At(doses)), Arm.DosesOf(Scan(alongRange)), IsContinuous ? rounds : 0);
        return Array.ConvertAll(peaks, peak => new ArmHeight(new(peak.At), peak.Height));
    }

    /// <summary>The arms to which one can only step, since it cannot slide there.</summary>
    public abstract Arm[] Neighbours(Arm arm);

    /// <summary>The nearest place along the kernels' grid that has an allowed arm.</summary>
    public abstract double Snapped(double arc);
}

/// <summary>Every dose of a range.</summary>
internal sealed record DoseRange(Interval Range) : Region(Range)
{
    public override bool IsContinuous => true;

    public override Arm[] Landmarks => [new(Range.Low), new(Range.High)];

    public override string Exclusion => $"outside the range {Range.Text}";

    public override bool Allows(Arm arm) => Range.Contains(arm.Dose);

    public override Arm[] Scan(Func<double[]> alongRange) => Arm.At(alongRange());

    public override Arm[] Neighbours(Arm arm) => [];

    public override double Snapped(double arc) => arc;
}

/// <summary>Only the listed doses, which are distinct and in order.</summary>
internal sealed record DoseLevels(double[] Doses) : Region(new Interval(Doses[0], Doses[^1]))
{
    public override bool IsContinuous => false;

    public override Arm[] Landmarks => Arm.At(Doses);

    public override string Exclusion => "not one of the levels";

    public override bool Allows(Arm arm) => Array.BinarySearch(Doses, arm.Dose) >= 0;

    public override Arm[] Scan(Func<double[]> alongRange) => Landmarks;

    public override Arm[] Neighbours(Arm arm)
    {
        var level = Array.IndexOf(Doses, arm.Dose);
        return Arm.At([.. Doses.Where((_, k) => Math.Abs(k - level) == 1)]);
    }

    /// <summary>Levels are one unit apart on the grid.</summary>
    public override double Snapped(double arc) => Math.Round(arc);
}
