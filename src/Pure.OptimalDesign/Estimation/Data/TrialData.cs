using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>The sufficient statistics of one trial, or of a block of simulated trials on the same design.</summary>
internal sealed class TrialData(Arm[] arms, double[] sizes, int capacity)
{
    /// <summary>The relative rounding in a response.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Its square, in a sum of squares; and a floor for responses that are all zero.</summary>
    private const double SquaredRounding = 1e-28,
        LeastWithin = 1e-280;

    private double subjects;

    /// <summary>In increasing order; distinct, except in <see cref="CountTable.Cells"/>.</summary>
    public Arm[] Arms => arms;

    /// <summary>The different doses, for what works along the dose: default bounds, starting values and messages.</summary>
    public double[] Doses => Arm.DosesGiven(arms);

    public double[] Sizes => sizes;

    public int Groups => arms.Length;

    /// <summary>Summed on first use, since the sizes may be filled in after the doses are known.</summary>
    public double Subjects
    {
        get
        {
            if (subjects == 0)
                subjects = sizes.Sum();
            return subjects;
        }
    }

    /// <summary>The most trials that it can hold.</summary>
    public int Capacity { get; } = capacity;

    public int Trials { get; set; } = capacity;

    /// <summary>The group means of each trial, one trial after another.</summary>
    public double[] Means { get; } = new double[capacity * arms.Length];

    /// <summary>The sums of squares about those means. With a constant variance only a trial's total matters.</summary>
    public double[] Squares { get; } = new double[capacity * arms.Length];

    /// <summary>Null for independent groups. Otherwise there is one trial, whose means are estimates of the curve η.</summary>
    public JointErrors? Errors { get; init; }

    /// <summary>The counts of the single subjects, where the likelihood needs them; otherwise null.</summary>
    public CountTable? Counts { get; init; }

    /// <summary>The dispersion that a quasi-likelihood allows for; null for the family's own likelihood.</summary>
    public Dispersion? Overdispersion { get; private set; }

    /// <summary>Whether a single trial has the same mean at two doses or more, up to rounding.</summary>
    public bool IsFlat => Groups > 1 && Means.Max() - Means.Min() <= Rounding * Math.Abs(Means[0]);

    /// <summary>
    /// A trial's sum of squares within its groups, kept above the rounding in its responses so that ℓ stays finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Within(int trial)
    {
        var within = 0.0;
        var size = 0.0;
        for (var i = 0; i < Groups; i++)
        {
            within += Squares[(trial * Groups) + i];
            size += sizes[i] * Means[(trial * Groups) + i] * Means[(trial * Groups) + i];
        }

        return within + (SquaredRounding * size) + LeastWithin;
    }

    /// <summary>
    /// The least distance of a group's total from an end of its possible values: in a binary trial, the fewest responders or
    /// non-responders at any dose.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastRoom(int trial, Interval possibleMeans)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < Groups; i++)
        {
            var mean = Means[(trial * Groups) + i];
            least = Math.Min(least, sizes[i] * Math.Min(mean - possibleMeans.Low, possibleMeans.High - mean));
        }

        return least;
    }

    /// <summary>The standard error of a group's mean in a single trial, from that group alone; 0 for a single response.</summary>
    public double StandardError(Family family, int group) =>
        sizes[group] < 2 ? 0 : Math.Sqrt(1 / sizes[group] * family.ObservedVariance(sizes[group], Means[group], Squares[group]));

    /// <summary>The same data, to be fitted by quasi-likelihood.</summary>
    public TrialData Allowing(Dispersion dispersion)
    {
        var copy = (TrialData)MemberwiseClone();
        copy.Overdispersion = dispersion;
        return copy;
    }

    /// <summary>One trial without the comparator's group, which has no part in the contrast test.</summary>
    public (TrialData Data, int Trial) WithoutComparator(int trial) =>
        arms is [.., { IsComparator: true }] ? (Among([.. Enumerable.Range(0, Groups - 1)], trial), 0) : (this, trial);

    /// <summary>A single trial with neighbouring doses joined into at most so many groups, for finding starts. Estimates stay apart, and
    /// arms with factors are sampled.</summary>
    public TrialData Binned(int bins)
    {
        if (Groups <= bins || Errors is not null)
            return this;
        if (Arm.AnyHasFactors(arms))
            return Among(Sequence.Scattered(bins, Groups), trial: 0);
        var binned = new TrialData(new Arm[bins], new double[bins], 1) { Overdispersion = Overdispersion };

        // The bins are narrowest at the low doses, where curves change fastest. None stays empty.
        int Bin(int group) => Math.Min(group, (int)(bins * Math.Sqrt((double)group / Groups)));
        for (var i = 0; i < Groups; i++)
            binned.Sizes[Bin(i)] += sizes[i];
        for (var i = 0; i < Groups; i++)
        {
            binned.Arms[Bin(i)] = new(binned.Arms[Bin(i)].Dose + (arms[i].Dose * sizes[i] / binned.Sizes[Bin(i)]));
            binned.Means[Bin(i)] += Means[i] * sizes[i] / binned.Sizes[Bin(i)];
        }

        for (var i = 0; i < Groups; i++)
            binned.Squares[Bin(i)] += Squares[i] + (sizes[i] * Math.Pow(Means[i] - binned.Means[Bin(i)], 2));
        return binned;
    }

    private TrialData Among(int[] groups, int trial)
    {
        var some = new TrialData(Array.ConvertAll(groups, i => arms[i]), Array.ConvertAll(groups, i => sizes[i]), 1)
        {
            Overdispersion = Overdispersion,
        };
        for (var k = 0; k < groups.Length; k++)
        {
            some.Means[k] = Means[(trial * Groups) + groups[k]];
            some.Squares[k] = Squares[(trial * Groups) + groups[k]];
        }

        return some;
    }
}
