using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Search.Planning;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>The analysis that a study plans for a design.</summary>
internal static class OwnAnalysis
{
    /// <summary>Its estimator, with the weights that suit the design if the study asks for those, and the design can have them.</summary>
    public static Analysis Of(Plan plan, ExactDesign design, RunOptions options)
    {
        var chosen = plan.Objective.RiskOf(design.ToShares(), options).OrNull()?.OptimalWeights;
        return Analysis.Of(plan.Study, (chosen ?? plan.Study.Candidates).Weights);
    }
}
