using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// One candidate's estimate of the target in each trial of a block, and the standard errors of the delta method, from the
/// expected information at the fit. What does not exist is NaN.
/// </summary>
internal sealed class CandidateEstimates(CandidateModel model, TrialData data, TargetKernel? target, bool withErrors)
{
    private readonly GroupSums? information = withErrors ? new(model.Information, data) : null;
    private readonly double[] factor = new double[model.Free.Length * model.Free.Length];
    private readonly bool[] isHeld = new bool[model.Free.Length];

    public double[] Estimates { get; } = new double[data.Trials];

    public double[] Variances { get; } = new double[data.Trials];

    /// <summary>The standard error of each free parameter in the last trial.</summary>
    public double[] ParameterErrors { get; } = new double[model.Free.Length];

    /// <summary>σ² with the divisor N − k, as in least squares; 1 for other models.</summary>
    public double ResidualVariance(Fitter fitter, Fits fits, int trial) =>
        fitter.Unit(fits.Loss[trial], trial)
        * (model.Model.HasConstantVariance ? data.Subjects / (data.Subjects - model.Free.Length) : 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(Fitter fitter, Fits fits)
    {
        for (var first = 0; first < data.Trials; first += StudyTapes.Batch)
        {
            var lanes = Math.Min(StudyTapes.Batch, data.Trials - first);
            target?.Run(fits.Parameters, first / Lanes.Count, LaneMath.Vectors(lanes), withErrors);
            for (var lane = 0; lane < lanes; lane++)
            {
                // An estimate that has run off so far that its error's fourth power overflows is no estimate.
                var value = target?.Values.At(lane) ?? double.NaN;
                Estimates[first + lane] = double.IsFinite(fits.Loss[first + lane]) && Math.Abs(value) < 1e70 ? value : double.NaN;
                information?.Assign(lane, first + lane);
            }

            if (information is null)
                continue;
            for (var j = 0; j < fits.Parameters.Length; j++)
                fits.Parameters[j].AsSpan(first / Lanes.Count, LaneMath.Vectors(lanes)).CopyTo(information.Parameters[j]);
            information.Run(lanes);
            for (var lane = 0; lane < lanes; lane++)
                Variances[first + lane] = Errors(lane, ResidualVariance(fitter, fits, first + lane));
        }
    }

    /// <summary>
    /// The target's variance. Parameters on a bound count as estimated, unless that leaves the information singular.
    /// </summary>
    private double Errors(int lane, double scale)
    {
        if (!Factor(lane, scale, holdBounds: false) && !Factor(lane, scale, holdBounds: true))
        {
            Array.Fill(ParameterErrors, double.NaN);
            return double.NaN;
        }

        double[] gradient = [.. model.Free.Select((j, k) => isHeld[k] ? 0 : target?.Gradient[j].At(lane) ?? double.NaN)];
        double[] solved = [.. gradient];
        Cholesky.Solve(factor, solved);
        return scale * ProfileGrid.Dot(gradient, solved);
    }

    private bool Factor(int lane, double scale, bool holdBounds)
    {
        var m = model.Free.Length;
        for (var i = 0; i < m; i++)
        {
            isHeld[i] = holdBounds && model.IsOnBound(i, information!.Parameters[model.Free[i]].At(lane));
            for (var k = 0; k <= i; k++)
                factor[(i * m) + k] =
                    isHeld[i] || isHeld[k] ? (i == k ? 1 : 0) : information!.Totals[LaneMath.Triangle(i) + k].At(lane);
        }

        if (!Cholesky.Factor(factor, m))
            return false;
        Span<double> column = stackalloc double[m];
        for (var i = 0; i < m; i++)
        {
            column.Clear();
            column[i] = 1;
            Cholesky.Solve(factor, column);
            if (
                !isHeld[i]
                && !(column[i] * information!.Totals[LaneMath.Triangle(i) + i].At(lane) < Theory.Information.MostInflation)
            )
                return false;
            ParameterErrors[i] = isHeld[i] ? double.NaN : Math.Sqrt(scale * column[i]);
        }

        return true;
    }
}
