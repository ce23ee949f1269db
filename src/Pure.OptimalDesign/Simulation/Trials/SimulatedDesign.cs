using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Search.Global;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>A design in whole subjects, with the estimators that its trials are analysed by.</summary>
internal sealed record SimulatedDesign(string Name, ExactDesign Counts, Analysis[] Analyses)
{
    /// <summary>The study's designs; and the optimal one, on request or if there are no others.</summary>
    public static Either<Error, SimulatedDesign[]> Of(Planner planner, SimulationRequest request, RunOptions options)
    {
        var study = planner.Study;
        var listed = study.Designs;
        var designs = listed.Select(one =>
            one.Design.Round(study.NewSubjects).Bind(counts => Of(planner, one.Name, counts, options))
        );
        if (request.IncludeOptimal || listed.Count == 0)
            designs =
            [
                .. designs,
                Optimizer
                    .Run(planner, options)
                    .Map(found => request.Stated?.InPlaceOf(found, options) ?? found)
                    .Bind(optimal => Of(planner, Rivals.FreeName(study, "optimal"), optimal.Counts, options)),
            ];
        return designs.AllOrFirstError();
    }

    /// <summary>The standard estimators; and the weights that suit the design, if the study asks for those.</summary>
    public static Either<Error, SimulatedDesign> Of(Planner planner, string name, ExactDesign counts, RunOptions options)
    {
        var study = planner.Study;
        var standard = Analysis.AllOf(study);
        if (!planner.Compiled.Criterion.ChoosesWeights)
            return new SimulatedDesign(name, counts, standard);
        return planner
            .Own.Bind(plan => plan.Objective.RiskOf(counts.ToShares(), options))
            .Map(risk => new SimulatedDesign(name, counts, [.. standard, Analysis.Of(study, risk.OptimalWeights!.Weights)]))
            .MapLeft(
                Error (error) => error is Problem { Key: "design" } unfit ? new Problem($"designs.{name}", unfit.Cause) : error
            );
    }
}
