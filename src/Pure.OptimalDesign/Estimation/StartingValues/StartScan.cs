using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Estimation.StartingValues;

/// <summary>
/// Scans a <see cref="ProfileGrid"/> for a vector of trials at a time, and takes its best local maxima as starts.
/// </summary>
internal sealed class StartScan(
    CompiledCandidate model,
    ProfileGrid grid,
    TrialData data,
    FitEffort effort,
    bool isBinned = false
)
{
    /// <summary>Where least squares is only a guide to the likelihood, the margin for further starts is this much wider.</summary>
    private const double GuideWidening = 10;

    /// <summary>Keeps a coefficient that the data do not determine from dividing by zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>The weighted responses on the working scale, a trial to a lane.</summary>
    private readonly Lanes[] responses = new Lanes[data.Groups];
    private readonly Lanes[] scores = new Lanes[grid.Count];

    /// <summary>The workspace of one start: its parameters, and one lane's responses followed by a 1.</summary>
    private readonly double[] values = new double[model.Model.Order],
        own = new double[data.Groups + 1];

    /// <summary>For each lane, the best local maxima so far, in order, with a place to spare; and how many there are.</summary>
    private readonly int[] best = new int[Lanes.Count * (effort.Starts + 1)],
        found = new int[Lanes.Count];

    /// <summary>The linear parameters that have bounds.</summary>
    private readonly int[] bounded =
    [
        .. Enumerable.Range(0, model.Linear.Length).Where(j => model.Model.Bounds[model.Linear[j]] is not null),
    ];

    private readonly int[] spread = grid.Spread(SpreadCount(model, effort, isBinned));

    /// <summary>Null where every trial gets the spread starts.</summary>
    private readonly GuideTrust? trust = Spares(model, effort) ? new(model, grid, data) : null;

    /// <summary>A score is twice the log-likelihood times σ².</summary>
    private readonly double scorePerLogLikelihood = WorkingScale.IsExact(model.Model) ? 2 : 2 * GuideWidening;
    private readonly bool triesFlat = model.Model.CanLeaveFamily;
    private readonly int[] everyTrial = [.. Enumerable.Range(0, data.Capacity)];

    public void AddStarts(Starts starts) => AddStarts(starts, everyTrial.AsSpan(0, data.Trials));

    /// <summary>The starts of some trials.</summary>
    public void AddStarts(Starts starts, ReadOnlySpan<int> trials) => AddStarts(starts, trials, spread, trust);

    /// <summary>The starts of some trials for a fit under a constraint, whose maximum may be anywhere within the bounds.</summary>
    public void AddSpreadStarts(Starts starts, int[] trials) =>
        AddStarts(starts, trials, grid.Spread(effort.Spread), guide: null);

    /// <summary>
    /// With binned data, a link, a variance formula or bounded linear parameters, the likelihood may peak where the grid does
    /// not. Without a nonlinear parameter, a spread start only repeats the grid's one point.
    /// </summary>
    private static int SpreadCount(CompiledCandidate model, FitEffort effort, bool isBinned)
    {
        if (Spares(model, effort))
            return model.Nonlinear.Length == 0 ? 0 : effort.Spread / 2;
        var isFree = Array.TrueForAll(model.Linear, j => model.Model.Bounds[j] is null);
        return !isBinned && WorkingScale.IsExact(model.Model) && isFree ? 0 : effort.Spread;
    }

    private static bool Spares(CompiledCandidate model, FitEffort effort) => effort.IsSparing && GuideTrust.CanJudge(model);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStarts(Starts starts, ReadOnlySpan<int> trials, int[] further, GuideTrust? guide)
    {
        for (var first = 0; first < trials.Length; first += Lanes.Count)
        {
            var vector = trials.Slice(first, Math.Min(Lanes.Count, trials.Length - first));
            var unit = Load(vector);
            FindMaxima(Score() - (effort.Margin * unit));
            for (var lane = 0; lane < vector.Length; lane++)
            {
                var maxima = Ranked(lane)[..found[lane]];
                var isTrusted = further.Length > 0 && maxima.Length > 0 && guide is not null && guide.Suits(vector[lane]);
                foreach (var point in maxima)
                {
                    var peak = Parameters(point, lane);
                    isTrusted = isTrusted && guide!.KeepsBounds(peak);
                    starts.Add(vector[lane], peak);
                }

                // Least squares may cross the edge of the possible means, but a flat curve does not.
                foreach (var point in triesFlat ? maxima : [])
                    starts.Add(vector[lane], Parameters(point, lane, isFlat: true));
                foreach (var point in isTrusted ? [] : further)
                    starts.Add(vector[lane], Parameters(point, lane));
            }
        }
    }

    /// <summary>Loads the responses of a vector of trials, and returns the score that makes one unit of log-likelihood in each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Load(ReadOnlySpan<int> trials)
    {
        if (grid.Whitening is { } whitening)
            return LoadEstimates(whitening);
        var unit = Lanes.One;
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var trial = trials[Math.Min(lane, trials.Length - 1)];
            for (var i = 0; i < data.Groups; i++)
            {
                var response = WorkingScale.Response(model.Model, data.Means[(trial * data.Groups) + i], data.Sizes[i]);
                responses.At((i * Lanes.Count) + lane) = grid.Roots[i] * response;
            }

            var variance = model.Model.Family.WorkingScaleOf(data.Within(trial), freedom: data.Subjects - data.Groups);
            unit = unit.WithElement(lane, scorePerLogLikelihood * variance);
        }

        return unit;
    }

    /// <summary>Estimates are real data, for which every peak is polished however low it is.</summary>
    private Lanes LoadEstimates(Whitening whitening)
    {
        for (var i = 0; i < data.Groups; i++)
            responses[i] = new(data.Means[i]);
        whitening.Apply(responses);
        return new(double.PositiveInfinity);
    }

    private Span<int> Ranked(int lane) => best.AsSpan(lane * (effort.Starts + 1), effort.Starts + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Apply(double[] forms, int form, Lanes[] y, Edition edition)
    {
        var coefficients = forms.AsSpan(form * (y.Length + 1), y.Length + 1);
        var sum = new Lanes(coefficients[y.Length]);
        for (var i = 0; i < y.Length; i++)
            sum = edition.MultiplyAdd(new Lanes(coefficients[i]), y[i], sum);
        return sum;
    }

    /// <summary>Fills in the scores and returns the highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Score()
    {
        var top = new Lanes(double.NegativeInfinity);
        var y = responses;
        var edition = model.Model.Edition;
        var varying = grid.Varying;
        var hasOffset = grid.HasOffset;
        var offsets = grid.Offsets;
        var projections = grid.Projections;
        var isUsual = varying == 1 && !hasOffset && bounded.Length == 0 && edition == Edition.Portable;
        for (var point = isUsual ? ScoreInFours(ref top) : 0; point < scores.Length; point++)
        {
            var score = hasOffset ? Apply(offsets, point, y, edition) : new Lanes(offsets[(point * (y.Length + 1)) + y.Length]);
            for (var j = 0; j < varying; j++)
            {
                var projection = Apply(projections, (point * varying) + j, y, edition);
                score += projection * projection;
            }

            if (bounded.Length > 0)
                score -= Penalty(point);
            scores[point] = score;
            top = LaneMath.Greater(top, score);
        }

        return top;
    }

    /// <summary>
    /// The same for a curve with one scaled shape, as those of the catalogue have. Four points go at once, so that their sums do not
    /// wait for each other. Returns how many points it has done.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ScoreInFours(ref Lanes highest)
    {
        var y = responses;
        var (k, width) = (y.Length, y.Length + 1);
        var top = highest;
        var point = 0;
        for (; point + 4 <= scores.Length; point += 4)
        {
            ref var a = ref grid.Projections.AsSpan(point * width, 4 * width)[0];
            ref var b = ref Unsafe.Add(ref a, width);
            ref var c = ref Unsafe.Add(ref b, width);
            ref var d = ref Unsafe.Add(ref c, width);
            var (ofA, ofB, ofC, ofD) = (
                new Lanes(Unsafe.Add(ref a, k)),
                new Lanes(Unsafe.Add(ref b, k)),
                new Lanes(Unsafe.Add(ref c, k)),
                new Lanes(Unsafe.Add(ref d, k))
            );
            for (var i = 0; i < y.Length; i++)
            {
                ofA += Unsafe.Add(ref a, i) * y[i];
                ofB += Unsafe.Add(ref b, i) * y[i];
                ofC += Unsafe.Add(ref c, i) * y[i];
                ofD += Unsafe.Add(ref d, i) * y[i];
            }

            var four = scores.AsSpan(point, 4);
            ref var offset = ref grid.Offsets.AsSpan((point * width) + k, (3 * width) + 1)[0];
            four[0] = new Lanes(offset) + (ofA * ofA);
            four[1] = new Lanes(Unsafe.Add(ref offset, width)) + (ofB * ofB);
            four[2] = new Lanes(Unsafe.Add(ref offset, 2 * width)) + (ofC * ofC);
            four[3] = new Lanes(Unsafe.Add(ref offset, 3 * width)) + (ofD * ofD);
            top = LaneMath.Greater(top, LaneMath.Greater(LaneMath.Greater(four[0], four[1]), LaneMath.Greater(four[2], four[3])));
        }

        highest = top;
        return point;
    }

    /// <summary>The fit that is lost by holding a linear parameter within its bounds; exact if only one breaks them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Penalty(int point)
    {
        var penalty = Lanes.Zero;
        foreach (var j in bounded)
        {
            var form = (point * model.Linear.Length) + j;
            var (low, high) = model.Model.Bounds[model.Linear[j]]!;
            var value = Apply(grid.Coefficients, form, responses, model.Model.Edition);
            var excess = value - LaneMath.Lesser(LaneMath.Greater(value, new Lanes(low)), new Lanes(high));
            var coefficients = grid.Coefficients.AsSpan(form * (data.Groups + 1), data.Groups);
            penalty = LaneMath.Greater(penalty, excess * excess / (Algebra.Dot(coefficients, coefficients) + Tiny));
        }

        return penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMaxima(Lanes threshold)
    {
        Array.Clear(found);
        var rowLength = grid.Axes.Length == 0 ? 1 : grid.Axes[0].Length;
        for (var row = 0; row < scores.Length; row += rowLength)
        {
            for (var point = row; point < row + rowLength; point++)
            {
                // Of equal neighbours the first counts, so a plateau gives one start.
                var score = scores[point];
                if (!Vector.GreaterThanOrEqualAny(score, threshold))
                    continue;
                var isPeak =
                    Vector.GreaterThanOrEqual(score, threshold) & Vector.GreaterThan(score, new Lanes(double.NegativeInfinity));
                if (point > row)
                    isPeak &= Vector.GreaterThan(score, scores[point - 1]);
                if (point + 1 < row + rowLength)
                    isPeak &= Vector.GreaterThanOrEqual(score, scores[point + 1]);
                if (isPeak != Vector<long>.Zero)
                    Consider(point, rowLength, isPeak);
            }
        }
    }

    /// <summary>Compares a peak of its row with the rows beside it, diagonally too, since ridges run that way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int point, int rowLength, Vector<long> isPeak)
    {
        var column = point % rowLength;
        var stride = 1;
        for (var axis = 1; axis < grid.Axes.Length; axis++)
        {
            stride *= grid.Axes[axis - 1].Length;
            var position = point / stride % grid.Axes[axis].Length;
            for (var shift = column > 0 ? -1 : 0; shift <= (column + 1 < rowLength ? 1 : 0); shift++)
            {
                if (position > 0)
                    isPeak &= Vector.GreaterThan(scores[point], scores[point - stride + shift]);
                if (position + 1 < grid.Axes[axis].Length)
                    isPeak &= Vector.GreaterThanOrEqual(scores[point], scores[point + stride + shift]);
            }
        }

        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            if (isPeak[lane] != 0)
                Rank(point, lane);
        }
    }

    /// <summary>Files a local maximum among a lane's best, and drops the worst if there are too many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rank(int point, int lane)
    {
        var ranked = Ranked(lane);
        var score = scores.At((point * Lanes.Count) + lane);
        var rank = found[lane];
        for (; rank > 0 && scores.At((ranked[rank - 1] * Lanes.Count) + lane) < score; rank--)
            ranked[rank] = ranked[rank - 1];
        ranked[rank] = point;
        found[lane] = Math.Min(found[lane] + 1, effort.Starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Parameters(int point, int lane, bool isFlat = false)
    {
        grid.Point(point, values);
        for (var i = 0; i < own.Length; i++)
            own[i] = i < data.Groups ? responses.At((i * Lanes.Count) + lane) : 1;
        if (isFlat)
        {
            var level = Algebra.Dot(grid.Roots, own) / Algebra.Dot(grid.Roots, grid.Roots);
            for (var i = 0; i < data.Groups; i++)
                own[i] = level * grid.Roots[i];
        }
        for (var j = 0; j < model.Linear.Length; j++)
            values[model.Linear[j]] = Algebra.Dot(
                own,
                grid.Coefficients.AsSpan(((point * model.Linear.Length) + j) * own.Length)
            );
        return values;
    }
}
