using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Estimation;

/// <summary>
/// A grid of a candidate's nonlinear parameters, with the linear ones profiled out by weighted least squares. It depends on
/// the design alone, so each trial pays only a dot product or two for each point. A linear form in the weighted responses y
/// is stored as k coefficients and then a constant.
/// </summary>
internal sealed class ProfileGrid
{
    private readonly CandidateModel model;
    private readonly int k;

    /// <summary>
    /// A grid of about <paramref name="size"/> points, or fewer if it would hold more than <paramref name="capacity"/> numbers.
    /// </summary>
    public ProfileGrid(CandidateModel model, double[] doses, double[] weights, int size, double capacity)
    {
        (this.model, k, Roots) = (model, doses.Length, Array.ConvertAll(weights, Math.Sqrt));
        var (dimensions, linear) = (model.Nonlinear.Length, model.Linear.Length);
        var side = Math.Pow(Math.Min(size, capacity / ((k + 1) * ((2 * linear) + 1))), 1.0 / Math.Max(dimensions, 1));

        // The first nonlinear parameter of a dose-response curve is its location, which needs the finer steps.
        var isOblong = dimensions == 2 && model.Model.Bounds[model.Nonlinear[0]] is not null;
        int Steps(int axis) =>
            (int)(
                dimensions == 1 ? side / 12
                : !isOblong ? side
                : axis == 0 ? 2 * side
                : side / 2
            );
        Axes = [.. model.Nonlinear.Select((j, axis) => GridAxis.Of(model, j, doses, Steps(axis)))];
        Count = Axes.Aggregate(1, (count, axis) => count * axis.Length);
        Varying = linear - model.SteadyColumns;
        (Offsets, Projections, Coefficients) = (
            new double[Count * (k + 1)],
            new double[Count * Varying * (k + 1)],
            new double[Count * linear * (k + 1)]
        );

        var runner = new TapeRunner(model.Columns, StudyTapes.Width);
        var (columns, values) = (new double[StudyTapes.Batch * (linear + 1) * k], new double[model.Start.Length]);
        for (var first = 0; first < Count; first += StudyTapes.Batch)
        {
            var lanes = Math.Min(StudyTapes.Batch, Count - first);
            Evaluate(runner, doses, first, lanes, columns, values);
            for (var lane = 0; lane < lanes; lane++)
                Profile(first + lane, columns.AsSpan(lane * (linear + 1) * k, (linear + 1) * k));
        }
    }

    public int Count { get; }

    /// <summary>The values of each nonlinear parameter; the first varies fastest along the grid.</summary>
    public double[][] Axes { get; }

    /// <summary>The square roots of the groups' weights.</summary>
    public double[] Roots { get; }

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

    /// <summary>All parameters at a point of the grid, with the linear ones at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Point(int point, Span<double> values)
    {
        model.Start.CopyTo(values);
        foreach (var j in model.Linear)
            values[j] = 0;
        for (var axis = 0; axis < Axes.Length; point /= Axes[axis++].Length)
            values[model.Nonlinear[axis]] = Axes[axis][point % Axes[axis].Length];
    }

    /// <summary>Up to so many points, evenly spread by a generalised golden ratio; none unless bounds enclose the grid.</summary>
    public int[] Spread(int count)
    {
        if (Array.Exists(model.Nonlinear, j => model.Model.Bounds[j] is null))
            return [];
        var ratio = Enumerable.Range(0, 30).Aggregate(2.0, (root, _) => Math.Pow(1 + root, 1.0 / (Axes.Length + 1)));
        int Point(int i) =>
            Enumerable
                .Range(0, Axes.Length)
                .Reverse()
                .Aggregate(
                    0,
                    (point, axis) =>
                        (point * Axes[axis].Length) + (int)((0.5 + (i / Math.Pow(ratio, axis + 1))) % 1 * Axes[axis].Length)
                );
        return [.. Enumerable.Range(0, count).Select(Point).Distinct()];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(Span<double> sum, double factor, ReadOnlySpan<double> term)
    {
        for (var i = 0; i < term.Length; i++)
            sum[i] += factor * term[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(TapeRunner runner, double[] doses, int first, int lanes, double[] columns, double[] values)
    {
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
            runner.RunAt(doses[i]);
            for (var output = 0; output < outputs; output++)
            {
                var row = runner.Output(output).Scalars();
                for (var lane = 0; lane < lanes; lane++)
                    columns[(((lane * outputs) + output) * k) + i] = Roots[i] * row[lane];
            }
        }
    }

    /// <summary>
    /// Gram-Schmidt on the columns, which follow the offset. A column that adds nothing new gets the coefficient 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Profile(int point, Span<double> columns)
    {
        var (linear, width) = (model.Linear.Length, k + 1);
        if (!double.IsFinite(Dot(columns, columns)))
        {
            Offsets[(point * width) + k] = double.NegativeInfinity;
            return;
        }

        var offset = columns[..k];
        var coefficients = Coefficients.AsSpan(point * linear * width, linear * width);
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
            var reciprocal = r[(j * linear) + j] = after > (1e-16 * before) + 1e-200 ? 1 / Math.Sqrt(after) : 0;
            var form = coefficients.Slice(j * width, width);
            for (var i = 0; i < k; i++)
                form[i] = q[i] *= reciprocal;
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
        HasOffset |= (Offsets[(point * width) + k] = -Dot(offset, offset)) != 0;
    }
}
