using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Sizing;

/// <summary>What a sample size is to achieve beside the study's <c>test.power</c>. It has value equality.</summary>
public sealed record SizeRequest
{
    /// <summary>The root mean squared error of the target's estimate, in the target's units; null if none is asked for.</summary>
    public double? Rmse { get; init; }

    /// <summary>The share of the randomised subjects who will give no response.</summary>
    public double Dropout { get; init; }

    /// <summary>Whether to size the listed designs alone, which needs no search.</summary>
    public bool ListedOnly { get; init; }

    /// <summary>Set only to verify a result.</summary>
    internal StatedOptimum? Stated { get; init; }

    internal IEnumerable<Problem> Check()
    {
        if (Rmse is { } rmse && !(rmse > 0 && double.IsFinite(rmse)))
            yield return new(
                "",
                $"the root mean squared error must be a positive number, not {Words.Number(rmse)}",
                Wording.Of(to => to.Rmse)
            );
        foreach (var problem in Dropouts.Check(Dropout, to => to.Dropout))
            yield return problem;
    }

    internal int Randomised(int n) => (int)Dropouts.Randomised(n, Dropout);
}

/// <summary>The least sample size of each design. It has no value equality.</summary>
public sealed record SampleSize
{
    internal SampleSize(Study study, SizeRequest request, SizedDesign[] designs, IEnumerable<Notice> notices)
    {
        Study = study;
        Request = request;
        Designs = new(designs);
        Notices = new(notices);
    }

    /// <summary>The study. Its own n plays no part.</summary>
    public Study Study { get; }

    /// <summary>What was asked for.</summary>
    public SizeRequest Request { get; }

    /// <summary>The listed designs in their order, and then the optimal one.</summary>
    public Arr<SizedDesign> Designs { get; }

    /// <summary>
    /// For the design that needs the fewest subjects, in whole blocks: its power under smaller effects and larger standard
    /// deviations. It is empty without a test.
    /// </summary>
    public Arr<PowerSensitivity> Sensitivity { get; internal init; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    /// <summary>The design that needs the fewest subjects, by simulation where that asks for more; null if no n is enough for any.</summary>
    internal SizedDesign? Smallest => SizedDesign.Smallest(Designs.ToArray());
}

/// <summary>One design at the least n that reaches the goals. It has value equality.</summary>
public sealed record SizedDesign
{
    internal SizedDesign(string name, ApproximateDesign design)
    {
        Name = name;
        Design = design;
    }

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its doses and shares; for the optimal design, those at its own n.</summary>
    public ApproximateDesign Design { get; }

    /// <summary>The new subjects who must give a response. Their total is n; none if no n is enough.</summary>
    public Option<ExactDesign> Counts { get; internal init; }

    /// <summary>The number to randomise, so that n are expected to remain after dropout.</summary>
    public Option<int> Randomised { get; internal init; }

    /// <summary>The least size in whole blocks; none if no n is enough, or no ratio within <c>doses.max_block</c> is.</summary>
    public Option<SizeInBlocks> Blocks { get; internal init; }

    /// <summary>Why no n is enough.</summary>
    public Option<string> Fault { get; internal init; }

    /// <summary>The power at n, if the study has a test.</summary>
    public Option<DesignPower> Power { get; internal init; }

    /// <summary>The large-sample root mean squared error at n, if one was asked for.</summary>
    public Option<double> Rmse { get; internal init; }

    /// <summary>That error in simulated trials.</summary>
    public Option<SimulatedPrecision> Simulated { get; internal init; }

    /// <summary>What these shares achieve at other sizes, which are the same for every design.</summary>
    public Arr<SizePoint> OverN { get; internal init; }

    internal bool IsOptimal { get; init; }

    /// <summary>The counts to go by; null if theory or simulation finds no n to be enough.</summary>
    internal ExactDesign? Advised => Simulated.OrNull() is { } simulated ? simulated.Enough.OrNull() : Counts.OrNull();

    /// <summary>The counts for a protocol: in whole blocks, if there are any.</summary>
    internal ExactDesign? Adopted => Blocks.OrNull()?.Counts ?? Advised;

    /// <summary>Their power.</summary>
    internal DesignPower? AdoptedPower => Blocks.OrNull()?.Power.OrNull() ?? Simulated.OrNull()?.Power ?? Power.OrNull();

    /// <inheritdoc cref="SampleSize.Smallest"/>
    internal static SizedDesign? Smallest(SizedDesign[] designs) =>
        designs.Where(design => design.Counts.IsSome).MinBy(design => design.Advised?.Total ?? int.MaxValue);
}

/// <summary>A design in whole randomisation blocks. It has value equality.</summary>
public sealed record SizeInBlocks
{
    internal SizeInBlocks(ExactDesign counts, int[] ratio, int[] randomised)
    {
        Counts = counts;
        Ratio = new(ratio);
        Randomised = new(randomised);
    }

    /// <summary>The parts of the arms, in the order of the doses: the design's own shares, or the nearest that fit a block.</summary>
    public Arr<int> Ratio { get; }

    /// <summary>The new subjects who must give a response.</summary>
    public ExactDesign Counts { get; }

    /// <summary>The number to randomise to each arm, in whole blocks too, so that those are expected to remain after dropout.</summary>
    public Arr<int> Randomised { get; }

    /// <summary>The power of <see cref="Counts"/>, if the study has a test.</summary>
    public Option<DesignPower> Power { get; internal init; }
}

/// <summary>A design's precision in simulated trials of the size that theory asks for. It has value equality.</summary>
public sealed record SimulatedPrecision
{
    internal SimulatedPrecision() { }

    /// <summary>The root mean squared error, in which a trial with no estimate costs what it does in a ranking.</summary>
    public double Rmse { get; internal init; }

    /// <summary>Its Monte Carlo standard error.</summary>
    public double RmseStandardError { get; internal init; }

    /// <summary>Whether it is at most the goal, within two standard errors and within 5%.</summary>
    public bool IsConfirmed { get; internal init; }

    /// <summary>The same counts if it is; or else larger ones at which simulated trials reach the goal, if any were found.</summary>
    public Option<ExactDesign> Enough { get; internal init; }

    /// <summary>The trials for each truth.</summary>
    public int Runs { get; internal init; }

    /// <summary>Those trials' other figures.</summary>
    internal ScoredDesign? Score { get; init; }

    /// <summary>The number to randomise for <see cref="Enough"/>.</summary>
    internal int? Randomised { get; init; }

    /// <summary>The power of <see cref="Enough"/>, if the study has a test.</summary>
    internal DesignPower? Power { get; init; }
}

/// <summary>What a design achieves at one size. It has value equality.</summary>
public sealed record SizePoint
{
    internal SizePoint(int n, Option<double> power, Option<double> rmse)
    {
        N = n;
        Power = power;
        Rmse = rmse;
    }

    /// <summary>The new subjects.</summary>
    public int N { get; }

    /// <summary>The figure that <c>test.over</c> names.</summary>
    public Option<double> Power { get; }

    /// <summary>The large-sample root mean squared error, if one was asked for.</summary>
    public Option<double> Rmse { get; }
}
