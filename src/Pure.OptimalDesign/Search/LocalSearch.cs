using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Search;

/// <summary>From one start to a design that meets the necessary condition: polish, add the dose where d_π peaks, repeat.</summary>
internal sealed class LocalSearch
{
    private const int MostRounds = 200;
    private readonly DesignProblem problem;
    private readonly Newton newton;
    private readonly double gradientTolerance,
        peakTolerance,
        leastGain;
    private readonly double[] grid;
    private readonly int peakRounds;

    /// <param name="problem">The problem.</param>
    /// <param name="sketch">A cheap stand-in for it, or null.</param>
    /// <param name="isFinal">Whether to converge fully, or only far enough to rank local optima.</param>
    /// <param name="options">Threads and cancellation.</param>
    public LocalSearch(DesignProblem problem, DesignProblem? sketch, bool isFinal, RunOptions options)
    {
        (this.problem, Kernel) = (problem, problem.Kernel(options));
        newton = new(problem, Kernel, sketch?.Kernel(options));
        var tolerance = problem.Study.ConditionTolerance;
        (gradientTolerance, peakTolerance) =
            !isFinal ? (3e-4, 1e-3)
            : tolerance > 1e-5 ? (tolerance / 10, tolerance / 3)
            : sketch is null ? (1e-10, 1e-7)
            : (1e-7, 1e-6);
        leastGain = isFinal && problem.Study.HasCostlySelection ? 1e-5 : 1e-14;
        peakRounds =
            problem.Space.Levels is not null ? 0
            : isFinal ? 12
            : 1;
        grid = isFinal && peakRounds > 0 ? problem.Grid.Subdivided(3) : problem.Grid.Doses;
    }

    public DesignKernel Kernel { get; }

    /// <summary>Whether the last descent ran out of rounds.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>Descends on the true criterion, however the kernel smooths it.</summary>
    public Found Converge(Support start)
    {
        var found = Descend(start);
        for (var round = 0; round < MostRounds && double.IsFinite(found.LogValue) && Kernel.Sharpen(); round++)
            found = Descend(found.Support);
        return found;
    }

    /// <summary>A local optimum. The kernel is left there.</summary>
    public Found Descend(Support start)
    {
        var found = Polish(start);
        IsExhausted = false;
        for (var round = 0; double.IsFinite(found.LogValue) && !(IsExhausted = round == MostRounds); round++)
        {
            var isAtCap = found.Support.Count >= problem.Space.MaxPoints;
            var peaks = Violations(found.Support, isAtCap ? gradientTolerance / 100 : peakTolerance);
            if (peaks.Length == 0)
                break;
            var next = isAtCap ? Exchange(found, peaks) : Polish(Add(found, peaks[0].At));

            // The gain from a sharp, low peak is lost in rounding; that the new dose stayed is then the sign of progress.
            var hasStayed = !isAtCap && next.Support.Count > found.Support.Count && next.LogValue < found.LogValue + 1e-9;
            if (!hasStayed && !(next.LogValue < found.LogValue - leastGain))
                return found with { LogValue = LogValue(found.Support) };
            found = next;
        }

        return found;
    }

    public Found Polish(Support start) => newton.Polish(start, gradientTolerance);

    /// <summary>Whether a design meets the condition by the kernel's numbers, with room for Theory's rounding to differ.</summary>
    public bool MeetsCondition(ApproximateDesign design)
    {
        var descent = new FeasibleDescent(problem.Space, design);
        Kernel.Value(design);
        var probes = descent.Probes(PeaksOf(design.Doses.ToArray())[0].At);
        return descent.Condition(probes, Kernel.Descent(probes), problem.Study.ConditionTolerance / 3, isConvex: false).Holds;
    }

    /// <summary>The peaks of the descent curve for the design last evaluated, highest first.</summary>
    public Peak[] PeaksOf(double[] support) =>
        Peaks.Find(Kernel.Descent, problem.Space.Levels is null ? Peaks.Merge(grid, support) : grid, peakRounds);

    private double LogValue(Support support) => Kernel.LogValue(support.Doses, support.Weights);

    /// <summary>The peaks off the support at which d_π exceeds a tolerance.</summary>
    private Peak[] Violations(Support at, double tolerance)
    {
        var (onSupport, mass, average) = (Kernel.Descent(at.Doses), at.FreeMass(problem.Space), 0.0);
        for (var i = 0; i < at.Count; i++)
            average += at.Free(problem.Space, i) * onSupport[i];
        return Array.FindAll(
            PeaksOf(at.Doses),
            peak => (mass * peak.Height) - average > tolerance && Array.IndexOf(at.Doses, peak.At) < 0
        );
    }

    /// <summary>Gives a dose the best of a falling sequence of shares.</summary>
    private Support Add(Found found, double dose)
    {
        var best = found;
        for (var share = 0.2; share > 1e-10; share /= 4)
        {
            var trial = found.Support.With(problem.Space, dose, share);
            if (LogValue(trial) is var value && value < best.LogValue)
                best = new(trial, value);
            else if (!ReferenceEquals(best, found))
                break;
        }

        return ReferenceEquals(best, found) ? found.Support.With(problem.Space, dose, 1e-7) : best.Support;
    }

    /// <summary>Ever smaller steps off the low end for one point, of those that lower the criterion.</summary>
    private IEnumerable<double> StepsInwards(Found found, int point) =>
        Enumerable
            .Range(2, 7)
            .Select(digits => problem.Grid.DoseAt(Math.Pow(10, -digits)))
            .Where(dose => LogValue(found.Support.Moved(point, dose)) < found.LogValue);

    /// <summary>At the cap, a dose can enter only in place of another: a peak for any point, or a level for its neighbour.</summary>
    private Found Exchange(Found found, Peak[] peaks)
    {
        var (at, levels, best) = (found.Support, problem.Space.Levels ?? [], found);
        for (var i = 0; i < at.Count; i++)
        {
            var level = Array.IndexOf(levels, at.Doses[i]);
            double[] entering =
                problem.Space.FloorAt(at.Doses[i]) > 0
                    ? []
                    : [.. peaks.Take(2).Select(peak => peak.At).Union(levels.Where((_, k) => Math.Abs(k - level) == 1))];

            // Newton's method cannot move a point off the low end, where its scale begins.
            if (at.Doses[i] == problem.Space.Range.Low && problem.Space.IsMovable(at.Doses[i]))
                entering = [.. entering, .. StepsInwards(found, i).Take(1)];
            foreach (var dose in entering)
            {
                if (
                    Polish(at.Moved(i, dose)) is var trial
                    && trial.LogValue < best.LogValue - (gradientTolerance * gradientTolerance) - (10 * leastGain)
                )
                    best = trial;
            }
        }

        return best with
        {
            LogValue = LogValue(best.Support),
        };
    }
}
