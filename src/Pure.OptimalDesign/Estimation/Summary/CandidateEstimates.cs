using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Summary;

/// <summary>
/// One candidate's estimate of the target in each trial of a block, and the standard errors of the delta method, from the
/// expected information at the fit. What does not exist is NaN.
/// </summary>
internal sealed class CandidateEstimates(
    CompiledCandidate candidate,
    Likelihood likelihood,
    TargetKernel? target,
    bool withErrors
)
{
    /// <summary>An estimate that has run off so far that its error's fourth power overflows is no estimate.</summary>
    private const double Runaway = 1e70;

    private readonly ILaneSums? information = withErrors ? likelihood.InformationOf(candidate) : null;
    private readonly double[] factor = new double[candidate.Free.Length * candidate.Free.Length];
    private readonly bool[] isHeld = new bool[candidate.Free.Length];

    /// <summary>What the last trial's information is divided by; NaN if that is singular.</summary>
    private double lastScale = double.NaN;

    public double[] Estimates { get; } = new double[likelihood.Data.Trials];

    public double[] Variances { get; } = new double[likelihood.Data.Trials];

    /// <summary>The standard error of each free parameter in the last trial.</summary>
    public double[] ParameterErrors { get; } = new double[candidate.Free.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(Fits fits)
    {
        for (var first = 0; first < likelihood.Data.Trials; first += Batch.Size)
        {
            var lanes = Math.Min(Batch.Size, likelihood.Data.Trials - first);
            target?.Run(fits.Parameters, first / Lanes.Count, LaneMath.Vectors(lanes), withErrors);
            for (var lane = 0; lane < lanes; lane++)
            {
                var value = target?.Values.At(lane) ?? double.NaN;
                Estimates[first + lane] =
                    double.IsFinite(fits.Loss[first + lane]) && Math.Abs(value) < Runaway ? value : double.NaN;
            }

            if (information is not null)
                ComputeErrors(information, fits, first, lanes);
        }
    }

    /// <summary>The delta method in the last trial, for a quantity with this slope in each of the model's parameters.</summary>
    public double VarianceOf(Func<int, double> slope)
    {
        double[] gradient = [.. candidate.Free.Select((j, k) => isHeld[k] ? 0 : slope(j))];
        double[] solved = [.. gradient];
        Cholesky.Solve(factor, solved);
        return lastScale * Algebra.Dot(gradient, solved);
    }

    private void ComputeErrors(ILaneSums sums, Fits fits, int first, int lanes)
    {
        for (var lane = 0; lane < lanes; lane++)
            sums.Assign(lane, first + lane);
        for (var j = 0; j < fits.Parameters.Length; j++)
            fits.Parameters[j].AsSpan(first / Lanes.Count, LaneMath.Vectors(lanes)).CopyTo(sums.Parameters[j]);
        sums.Run(lanes);
        for (var lane = 0; lane < lanes; lane++)
        {
            var trial = first + lane;
            var scale = likelihood.Scale(fits.Loss[trial], trial, candidate.Free.Length);
            Variances[trial] = TargetVariance(sums, lane, scale);
        }
    }

    /// <summary>Parameters on a bound count as estimated, unless that leaves the information singular.</summary>
    private double TargetVariance(ILaneSums sums, int lane, double scale)
    {
        var isRegular = Factor(sums, lane, scale, holdBounds: false) || Factor(sums, lane, scale, holdBounds: true);
        lastScale = isRegular ? scale : double.NaN;
        if (!isRegular)
            Array.Fill(ParameterErrors, double.NaN);
        return VarianceOf(j => target?.Gradient[j].At(lane) ?? double.NaN);
    }

    /// <summary>Factors the information and sets the parameters' errors; false if it is singular. A held parameter has a unit row.</summary>
    private bool Factor(ILaneSums sums, int lane, double scale, bool holdBounds)
    {
        var order = candidate.Free.Length;
        double Entry(int i, int k) => sums.Totals[LaneMath.Triangle(i) + k].At(lane);
        for (var i = 0; i < order; i++)
        {
            // A bound that puts a mean on the edge of the family leaves its parameter with infinite information: it is known.
            var isKnown = !double.IsFinite(Entry(i, i));
            isHeld[i] = (holdBounds || isKnown) && candidate.IsOnBound(i, sums.Parameters[candidate.Free[i]].At(lane));
            for (var k = 0; k < i; k++)
                factor[(i * order) + k] = isHeld[i] || isHeld[k] ? 0 : Entry(i, k);
            factor[(i * order) + i] = isHeld[i] ? 1 : Entry(i, i);
        }

        if (!Cholesky.Factor(factor, order))
            return false;
        Span<double> column = stackalloc double[order];
        for (var i = 0; i < order; i++)
        {
            column.Clear();
            column[i] = 1;
            Cholesky.Solve(factor, column);
            var inflation = column[i] * Entry(i, i);
            if (!isHeld[i] && !(inflation < Information.MostInflation))
                return false;
            ParameterErrors[i] = isHeld[i] ? double.NaN : Math.Sqrt(scale * column[i]);
        }

        return true;
    }
}
