using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>A design in whole subjects, with the estimators that its trials are analysed by.</summary>
internal sealed record SimulatedDesign(string Name, ExactDesign Counts, Analysis[] Analyses)
{
    /// <summary>The study's designs; and the optimal one, on request or if there are no others.</summary>
    public static Either<Error, SimulatedDesign[]> Of(Study study, SimulationRequest request, RunOptions options)
    {
        var listed = study.Designs;
        var designs = listed.Select(one =>
            one.Design.Round(study.NewSubjects).Bind(counts => Of(study, one.Name, counts, options))
        );
        if (request.IncludeOptimal || listed.Count == 0)
            designs =
            [
                .. designs,
                Optimizer
                    .Run(study, null, options)
                    .Map(found => request.Stated?.InPlaceOf(found, options) ?? found)
                    .Bind(optimal => Of(study, Rivals.FreeName(study, "optimal"), optimal.Counts, options)),
            ];
        return designs.AllOrFirstError();
    }

    /// <summary>The standard estimators; and the weights that suit the design, if the study asks for those.</summary>
    public static Either<Error, SimulatedDesign> Of(Study study, string name, ExactDesign counts, RunOptions options)
    {
        var standard = Array.ConvertAll(Analysis.Standard, estimator => Analysis.For(estimator, study.Candidates.Weights));
        if (!Criterion.Of(study).ChoosesWeights)
            return new SimulatedDesign(name, counts, standard);
        return Planner
            .Choose(study, options)
            .Bind(plan => plan.Objective.RiskOf(counts.ToShares(), options))
            .Map(risk => new SimulatedDesign(
                name,
                counts,
                [.. standard, Analysis.For(study.Estimator, risk.OptimalWeights!.Weights)]
            ))
            .MapLeft(
                Error (error) => error is Problem { Key: "design" } unfit ? new Problem($"designs.{name}", unfit.Cause) : error
            );
    }
}
