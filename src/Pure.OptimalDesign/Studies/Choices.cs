namespace Pure.OptimalDesign.Studies;

/// <summary>What a design minimises.</summary>
public enum CriterionKind
{
    /// <summary>N × the mean squared error of the target's estimate: the paper's Φ.</summary>
    Mse,

    /// <summary>exp(−E log det J / p): D-optimality in the wide model.</summary>
    D,
}

/// <summary>How the candidates' estimates are combined.</summary>
public enum Estimator
{
    /// <summary>With the candidates' own weights, equation (2.16).</summary>
    Fixed,

    /// <summary>With smooth AIC weights, equation (3.7).</summary>
    SmoothAic,

    /// <summary>The estimate of the candidate with the best AIC, equation (3.8).</summary>
    AicSelection,

    /// <summary>With the fixed weights that suit the design best.</summary>
    OptimalWeights,

    /// <summary>With weights proportional to g_S exp(−λ AIC_S / 2), where λ is <see cref="StudyDefinition.Tempering"/>.</summary>
    Tempered,
}

/// <summary>The candidates that an estimator averages or selects among.</summary>
public enum Among
{
    /// <summary>All of them.</summary>
    All,

    /// <summary>The curves that have a significant contrast in the study's test, as in MCP-Mod.</summary>
    Significant,
}

/// <summary>How the criterion is taken over the prior.</summary>
public enum OverPrior
{
    /// <summary>Its mean, equation (3.2).</summary>
    Mean,

    /// <summary>The worst efficiency over the atoms, each against its own locally optimal design.</summary>
    Maximin,
}

/// <summary>What a study is wanted for, which decides the keys that it needs.</summary>
internal enum Purpose
{
    /// <summary>A fit, which needs only a model.</summary>
    Any,

    /// <summary>A criterion under a prior that the caller supplies.</summary>
    Theory,

    /// <summary>A design that a simulation may go on from.</summary>
    Design,

    /// <summary>A design whose criterion is the result, and so must be that of the study's own estimator.</summary>
    StatedCriterion,

    /// <summary>That criterion of listed designs, or else their power alone.</summary>
    Evaluation,
    Simulation,

    /// <summary>A design that follows data.</summary>
    NextStage,
    Refinement,

    /// <summary>A sample size for a stated error of the estimate.</summary>
    Precision,

    /// <summary>The check of a design from another program.</summary>
    ForeignResult,
}
