using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Algebra;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>
/// A grid of a candidate's nonlinear parameters, with the linear ones profiled out by weighted least squares. It depends on
/// the design alone, so each trial pays only a dot product or two for each point. A linear form in the weighted responses y
/// is stored as k coefficients and then a constant.
/// </summary>
internal sealed class ProfileGrid
{
    /// <summary>The most numbers in one candidate's grid, and in those of all candidates together: 8 and 64 MB.</summary>
    private const double MostNumbers = 1e6,
        MostNumbersInAll = 8e6;

    /// <summary>A single axis needs only a twelfth of the points to be finer than those of a plane.</summary>
    private const double LineThinning = 12;

    /// <summary>A column with less than this share of its square left, or less than the floor, lies in the earlier ones.</summary>
    private const double Dependent = 1e-16,
        LeastSquare = 1e-200;

    /// <summary>Enough to find the generalised golden ratio to rounding.</summary>
    private const int RatioIterations = 30;

    private readonly CompiledCandidate model;

    /// <summary>The number of groups.</summary>
    private readonly int k;

    private ProfileGrid(CompiledCandidate model, Arm[] arms, double[] weights, double[][] axes, Whitening? whitening)
    {
        this.model = model;
        Whitening = whitening;
        k = arms.Length;
        Roots = Array.ConvertAll(weights, weight => whitening is null ? Math.Sqrt(weight) : 1);
        var linear = model.Linear.Length;
        Axes = axes;
        Count = Axes.Aggregate(1, (count, axis) => count * axis.Length);
        Varying = linear - model.SteadyColumns;
        Offsets = new double[Count * (k + 1)];
        Projections = new double[Count * Varying * (k + 1)];
        Coefficients = new double[Count * linear * (k + 1)];

        var widest = Math.Min(Count, Batch.Size);
        var runner = new TapeRunner(model.Columns, LaneMath.Vectors(widest));
        var columns = new double[widest * (linear + 1) * k];
        for (var first = 0; first < Count; first += Batch.Size)
        {
            var lanes = Math.Min(Batch.Size, Count - first);
            Evaluate(runner, arms, first, lanes, columns);
            for (var lane = 0; lane < lanes; lane++)
                Profile(first + lane, columns.AsSpan(lane * (linear + 1) * k, (linear + 1) * k));
        }
    }

    public int Count { get; }

    /// <summary>The values of each nonlinear parameter; the first varies fastest along the grid.</summary>
    public double[][] Axes { get; }

    /// <summary>The square roots of the groups' weights.</summary>
    public double[] Roots { get; }

    /// <summary>What stands in for those weights where the responses are estimates with a covariance.</summary>
    public Whitening? Whitening { get; }

    /// <summary>The number of linear parameters whose column changes along the grid.</summary>
    public int Varying { get; }

    /// <summary>
    /// Whether the curve has a part without a linear parameter; if not, only the constants of <see cref="Offsets"/> count.
    /// </summary>
    public bool HasOffset { get; private set; }

    /// <summary>A point's fit, higher being better, is this form plus the squares of its <see cref="Projections"/>.</summary>
    public double[] Offsets { get; }

    public double[] Projections { get; }

    /// <summary>The least-squares value of each linear parameter.</summary>
    public double[] Coefficients { get; }

    /// <summary>The candidates' grids for a design, weighted for responses with about these means.</summary>
    public static ProfileGrid[] For(
        CompiledCandidate[] candidates,
        Arm[] arms,
        double[] sizes,
        double[] means,
        FitEffort effort,
        Whitening? whitening = null
    )
    {
        var capacity = Math.Min(MostNumbers, MostNumbersInAll / candidates.Length);
        ProfileGrid Of(CompiledCandidate one)
        {
            var numbersPerPoint = (arms.Length + 1) * ((2 * one.Linear.Length) + 1);
            var points = Math.Min(effort.GridPoints, capacity / numbersPerPoint);
            return new(one, arms, Weights(one.Model, sizes, means), AxesFor(one, Arm.DosesGiven(arms), points), whitening);
        }

        return Array.ConvertAll(candidates, Of);
    }

    /// <summary>The axes of a candidate's grid of about so many points.</summary>
    public static double[][] AxesFor(CompiledCandidate candidate, double[] doses, double points) =>
        [.. candidate.Nonlinear.Select((j, axis) => GridAxis.Of(candidate, j, doses, Steps(candidate, axis, points)))];

    /// <summary>A candidate's grid on given axes, for one set of data.</summary>
    public static ProfileGrid On(CompiledCandidate candidate, TrialData data, double[][] axes) =>
        new(candidate, data.Arms, Weights(candidate.Model, data.Sizes, data.Means), axes, data.Errors?.Whitening);

    /// <summary>All parameters at a point of the grid, with the linear ones at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Point(int point, Span<double> values)
    {
        model.Source.Start.CopyTo(values);
        foreach (var j in model.Linear)
            values[j] = 0;
        var rest = point;
        for (var axis = 0; axis < Axes.Length; axis++)
        {
            (rest, var position) = Math.DivRem(rest, Axes[axis].Length);
            values[model.Nonlinear[axis]] = Axes[axis][position];
        }
    }

    /// <summary>Up to so many points, evenly spread by a generalised golden ratio; none unless bounds enclose the grid.</summary>
    public int[] Spread(int count)
    {
        if (!model.IsEnclosed)
            return [];
        var ratio = Enumerable.Range(0, RatioIterations).Aggregate(2.0, (root, _) => Math.Pow(1 + root, 1.0 / (Axes.Length + 1)));
        int Point(int i)
        {
            var point = 0;
            for (var axis = Axes.Length - 1; axis >= 0; axis--)
            {
                var share = (0.5 + (i / Math.Pow(ratio, axis + 1))) % 1;
                point = (point * Axes[axis].Length) + (int)(share * Axes[axis].Length);
            }

            return point;
        }

        return [.. Enumerable.Range(0, count).Select(Point).Distinct()];
    }

    private static double[] Weights(ResponseModel model, double[] sizes, double[] means) =>
        [.. sizes.Select((size, i) => WorkingScale.Weight(model, means[i], size))];

    /// <summary>The values on one axis of a grid of about so many points.</summary>
    private static int Steps(CompiledCandidate model, int axis, double points)
    {
        var dimensions = model.Nonlinear.Length;
        var side = Math.Pow(points, 1.0 / dimensions);
        if (dimensions == 1)
            return (int)(side / LineThinning);

        // The first nonlinear parameter of a dose-response curve is its location, which needs the finer steps.
        var isOblong = dimensions == 2 && model.Model.Bounds[model.Nonlinear[0]] is not null;
        var stretch = axis == 0 ? 2 : 0.5;
        return (int)(isOblong ? stretch * side : side);
    }

    /// <summary>The weighted curve and its columns at each dose, for a batch of points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(TapeRunner runner, Arm[] arms, int first, int lanes, double[] columns)
    {
        Span<double> values = stackalloc double[model.Model.Order];
        for (var lane = 0; lane < lanes; lane++)
        {
            Point(first + lane, values);
            for (var j = 0; j < values.Length; j++)
                runner.Parameter(j).Scalars()[lane] = values[j];
        }

        runner.Bind(LaneMath.Vectors(lanes));
        var outputs = model.Linear.Length + 1;
        for (var i = 0; i < k; i++)
        {
            runner.RunAt(arms[i]);
            for (var output = 0; output < outputs; output++)
            {
                var row = runner.Output(output).Scalars();
                for (var lane = 0; lane < lanes; lane++)
                    columns[(((lane * outputs) + output) * k) + i] = Roots[i] * row[lane];
            }

            if ((arms[i].Dose == 0 || arms[i].HasFactors) && !model.Model.IsCurveTheMean)
                LeaveOutIfInfinite(columns, lanes, group: i);
        }

        for (var column = 0; Whitening is not null && column < lanes * outputs; column++)
            Whitening.Apply(columns.AsSpan(column * k, k));
    }

    /// <summary>A curve in log(x) is infinite at dose 0, where a link still gives a mean. Least squares does without that group.</summary>
    private void LeaveOutIfInfinite(double[] columns, int lanes, int group)
    {
        var outputs = model.Linear.Length + 1;
        for (var lane = 0; lane < lanes; lane++)
        {
            var own = columns.AsSpan((lane * outputs * k) + group);
            var isFinite = true;
            for (var output = 0; output < outputs; output++)
                isFinite &= double.IsFinite(own[output * k]);
            for (var output = 0; output < outputs && !isFinite; output++)
                own[output * k] = 0;
        }
    }

    /// <summary>
    /// Gram-Schmidt on the columns, which follow the offset. A column that adds nothing new gets the coefficient 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Profile(int point, Span<double> columns)
    {
        var linear = model.Linear.Length;
        var width = k + 1;
        if (!double.IsFinite(Dot(columns, columns)))
        {
            Offsets[(point * width) + k] = double.NegativeInfinity;
            return;
        }

        var offset = columns[..k];
        var coefficients = Coefficients.AsSpan(point * linear * width, linear * width);
        // R of the QR decomposition, with the reciprocals on its diagonal. Each column is orthogonalised twice.
        Span<double> r = stackalloc double[linear * linear];
        for (var j = 0; j < linear; j++)
        {
            var q = columns.Slice((j + 1) * k, k);
            var before = Dot(q, q);
            for (var pass = 0; pass < 2 * j; pass++)
            {
                var earlier = columns.Slice(((pass % j) + 1) * k, k);
                var overlap = Dot(earlier, q);
                AddTo(q, -overlap, earlier);
                r[(pass % j * linear) + j] += overlap;
            }

            var after = Dot(q, q);
            var reciprocal = after > (Dependent * before) + LeastSquare ? 1 / Math.Sqrt(after) : 0;
            r[(j * linear) + j] = reciprocal;
            for (var i = 0; i < k; i++)
                q[i] *= reciprocal;
            var form = coefficients.Slice(j * width, width);
            q.CopyTo(form);
            form[k] = -Dot(q, offset);
            if (j < model.SteadyColumns)
                AddTo(offset, form[k], q);
            else
                form.CopyTo(Projections.AsSpan(((point * Varying) + j - model.SteadyColumns) * width));
        }

        for (var j = linear - 1; j >= 0; j--)
        {
            var form = coefficients.Slice(j * width, width);
            for (var later = j + 1; later < linear; later++)
                AddTo(form, -r[(j * linear) + later], coefficients.Slice(later * width, width));
            foreach (ref var entry in form)
                entry *= r[(j * linear) + j];
        }

        AddTo(Offsets.AsSpan(point * width, k), 2, offset);
        var square = Dot(offset, offset);
        Offsets[(point * width) + k] = -square;
        HasOffset |= square != 0;
    }
}
