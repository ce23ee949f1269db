using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Simulation;

/// <summary>What simulated trials of the real size say about an optimal design.</summary>
public enum FiniteSampleVerdict
{
    /// <summary>Neither of the others is shown.</summary>
    Unclear,

    /// <summary>It beats the plain design and every listed one.</summary>
    Better,

    /// <summary>The plain design or a listed one is better.</summary>
    Worse,
}

/// <summary>An optimal design beside the plain one and the listed ones, in simulated trials. It has no value equality.</summary>
public sealed record FiniteSample
{
    internal FiniteSample(FiniteSampleVerdict verdict) => Verdict = verdict;

    /// <summary>The verdict.</summary>
    public FiniteSampleVerdict Verdict { get; }

    /// <summary>The optimal design's figures; none if the study cannot be simulated, which a warning then explains.</summary>
    public Option<ScoredDesign> Optimal { get; internal init; }

    /// <summary>The listed designs in their order, and then the plain one unless it is among them.</summary>
    public Arr<ScoredDesign> Designs { get; internal init; }

    /// <summary>The trials for each truth and design.</summary>
    public int Runs { get; internal init; }

    internal int TruthCount { get; init; }

    /// <summary>The models whose bounds the fits kept; null if nothing was simulated.</summary>
    internal Models.ResponseModel[]? Fitted { get; init; }

    /// <summary>The name of the plain design; null if there is none.</summary>
    internal string? Plain { get; init; }

    /// <summary>The plain design, if the optimal one is clearly better than it; otherwise null.</summary>
    internal ScoredDesign? BeatenPlain { get; init; }

    /// <summary>The rival that the verdict is about: the best of those that are clearly better, or else the best of all.</summary>
    internal ScoredDesign? Closest { get; init; }

    internal Notice[] Notices { get; init; } = [];

    /// <summary>The optimal design's error over that of a rival; null if the rival was not simulated.</summary>
    internal double? EfficiencyOf(string name) =>
        Optimal.OrNull()?.Mse / Array.Find(Designs.ToArray(), rival => rival.Name == name)?.Mse;
}
