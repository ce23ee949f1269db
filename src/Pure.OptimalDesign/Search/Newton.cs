using Pure.OptimalDesign.Kernels;

namespace Pure.OptimalDesign.Search;

/// <summary>
/// Minimises a criterion in the doses and weights of a support together. Points merge and drop out; none is added.
/// </summary>
/// <param name="problem">The design space and its grid.</param>
/// <param name="kernel">The criterion.</param>
/// <param name="sketch">A cheap stand-in that supplies the curvature while it serves; may be null.</param>
internal sealed class Newton(DesignProblem problem, DesignKernel kernel, DesignKernel? sketch)
{
    /// <summary>Points closer than this in arc length are tried as one.</summary>
    public const double Close = 0.03;
    private const int MostIterations = 300;

    /// <summary>The design at which the gradient is within tolerance, or at which no step helps. The kernel is left there.</summary>
    public Found Polish(Support start, double tolerance)
    {
        var current = Tidy(new(start, kernel.LogValue(start.Doses, start.Weights)));
        if (!double.IsFinite(current.LogValue))
            return current;
        var descent = kernel.DescentAndSlopes(current.Support.Doses);
        Coordinates? coordinates = null;
        Curvature? curvature = null;

        // Each failure of a fresh curvature raises the care: from the sketch to the criterion itself, to central differences.
        var (care, age) = (sketch is null ? 1 : 0, 0);

        // Differences of a rough gradient are noise, so there the sketch is all the curvature there is.
        var (mostIterations, mostCare) = sketch is not null && problem.Study.HasCostlySelection ? (35, 0) : (MostIterations, 3);
        for (var iteration = 0; iteration < mostIterations && care <= mostCare; iteration++)
        {
            var at = current.Support;
            if (curvature is null || !coordinates!.HasSameVariables(new(problem, at, descent, coordinates.Reference)))
                (coordinates, curvature) = (new(problem, at, descent, at.Heaviest(problem.Space)), null);
            var gradient = coordinates.Gradient(at, descent);
            if (Largest(gradient) <= tolerance)
                break;
            care = Math.Max(care, iteration / 40 is var stage and < 3 ? stage : 2);
            if (curvature is null)
                (curvature, age) = (Measure(coordinates, at, gradient, care), 0);
            var step = curvature.Step(gradient, care < 3 ? 1 : 1_000);
            if (LineSearch(current, coordinates, gradient, step) is not var (next, nextDescent, length, isFull))
            {
                // Within a hundred tolerances, what is left is rounding.
                (care, curvature) = (
                    Largest(gradient) < 100 * tolerance && age == 0 ? 4
                    : age == 0 ? care + 1
                    : care,
                    null
                );
                continue;
            }

            curvature.Update(step, length, gradient, coordinates.Gradient(next.Support, nextDescent));
            (current, descent, age, care) = (Tidy(next), nextDescent, age + 1, Math.Min(care, 2));
            if (!ReferenceEquals(current, next))
                (descent, curvature) = (kernel.DescentAndSlopes(current.Support.Doses), null);
            else if (
                (care > 0 && (!isFull || age > 2 + gradient.Length))
                || current.Support.Free(problem.Space, coordinates.Reference) <= 0
            )
                curvature = null;
        }

        return current with
        {
            LogValue = kernel.LogValue(current.Support.Doses, current.Support.Weights),
        };
    }

    private static double Largest(double[] values)
    {
        var largest = 0.0;
        foreach (var value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    private Curvature Measure(Coordinates coordinates, Support at, double[] gradient, int care)
    {
        if (care > 0)
            return new(kernel, coordinates, at, care == 1 ? gradient : null);
        sketch!.Background = kernel.Background;
        sketch.LogValue(at.Doses, at.Weights);
        return new(sketch, coordinates, at, coordinates.Gradient(at, sketch.DescentAndSlopes(at.Doses)));
    }

    private Move? LineSearch(Found from, Coordinates coordinates, double[] gradient, double[] step)
    {
        var (length, slope) = (coordinates.Clip(from.Support, step), 0.0);
        for (var k = 0; k < step.Length; k++)
            slope += gradient[k] * step[k];
        for (var attempt = 0; attempt < 8 && slope < 0; attempt++, length *= 0.3)
        {
            var trial = coordinates.Moved(from.Support, step, length, withinBounds: true);
            var value = kernel.LogValue(trial.Doses, trial.Weights);

            // Close to the minimum the fall is lost in rounding, and only the gradient can still tell progress.
            var falls = value < from.LogValue + (1e-4 * length * slope) - 1e-14;
            var isLost = -slope * length < 1e-9 && value < from.LogValue + 1e-9;
            if (!falls && !isLost)
                continue;
            var descent = kernel.DescentAndSlopes(trial.Doses);
            if (
                (falls && -slope * length > 1e-12)
                || Array.IndexOf(trial.Weights, 0) >= 0
                || Largest(coordinates.Gradient(trial, descent)) < 0.9 * Largest(gradient)
            )
                return new(new(trial, value), descent, length, attempt == 0);
            if (attempt > 0)
                break;
        }

        return null;
    }

    /// <summary>Drops empty points and joins close ones. If it returns another design, the kernel is left at that one.</summary>
    private Found Tidy(Found found)
    {
        var (space, at) = (problem.Space, found.Support);
        var arcs = Array.ConvertAll(at.Doses, problem.Grid.ArcAt);
        var hasStrayed = false;
        for (var i = 0; i < at.Count; i++)
        {
            var other = -1;
            for (var k = 0; k < at.Count; k++)
            {
                if (k != i && (other < 0 || Math.Abs(arcs[k] - arcs[i]) < Math.Abs(arcs[other] - arcs[i])))
                    other = k;
            }

            var isForced = other >= 0 && (at.Weights[i] <= 0 || at.Doses[i] == at.Doses[other]);
            var isLoose = space.IsMovable(at.Doses[i]) && at.Doses[i] > space.Range.Low;
            var trial =
                isForced ? at.Merged(i, other, at.Doses[other])
                : !isLoose ? null
                : other >= 0 && Math.Abs(arcs[other] - arcs[i]) < Close ? at.Merged(i, other, Meeting(at, i, other))
                : arcs[i] < Close ? at.Moved(i, space.Range.Low)
                : null;
            if (trial is null)
                continue;
            var value = kernel.LogValue(trial.Doses, trial.Weights);

            // A dose that cannot be told from the low end goes onto it, even if rounding says otherwise.
            if (isForced || value <= found.LogValue + (arcs[i] < 1e-6 ? 1e-8 : 1e-13))
                return Tidy(new(trial, value));
            hasStrayed = true;
        }

        if (hasStrayed)
            kernel.LogValue(at.Doses, at.Weights);
        return found;
    }

    /// <summary>Where two points join: at their centre of mass, unless the second is held by a floor or an end.</summary>
    private double Meeting(Support at, int loose, int other)
    {
        var (dose, range) = (at.Doses[other], problem.Space.Range);
        return !problem.Space.IsMovable(dose) || dose <= range.Low || dose >= range.High
            ? dose
            : dose + ((at.Doses[loose] - dose) * at.Weights[loose] / (at.Weights[loose] + at.Weights[other]));
    }

    private sealed record Move(Found To, double[] Descent, double Length, bool IsFull);
}
