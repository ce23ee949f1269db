using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>Computes the paper's four designs, and simulates its tables on the designs as it prints them.</summary>
internal static class Reproduction
{
    /// <summary>Figure 1 shows the first two.</summary>
    private const int DrawnProblems = 2;

    public static Either<Error, PaperResults> Run(int runs, long seed, RunOptions options)
    {
        var all = PaperProblem.All;
        return all.Select(
                (paper, index) =>
                {
                    options.Progress?.Report(("Reproducing the paper", (double)index / all.Length));
                    return Reproduce(
                        paper,
                        paper.Definition with
                        {
                            Runs = runs,
                            Seed = seed,
                        },
                        isDrawn: index < DrawnProblems,
                        options.Quiet
                    );
                }
            )
            .AllOrFirstError()
            .Map(problems => new PaperResults(runs, seed, problems));
    }

    private static Either<Error, ReproducedProblem> Reproduce(
        PaperProblem paper,
        StudyDefinition definition,
        bool isDrawn,
        RunOptions options
    ) =>
        from study in Study.Create(definition).AsQuery()
        from doubledStudy in Study.Create(definition with { LikelihoodScale = 2 })
        from optimal in DesignAssembly.Optimize(study, data: null, options)
        from sensitivity in isDrawn ? Sensitivity(optimal, options) : Array.Empty<Peak>()
        from asDefined in Simulate(paper, study, options)
        from doubled in Simulate(paper, doubledStudy, options)
        let withAic = Array.FindAll(doubled, cell => cell.Simulated.Estimator != Estimator.Fixed)
        select new ReproducedProblem(paper, optimal, sensitivity, asDefined, withAic);

    private static Either<Error, Peak[]> Sensitivity(OptimalDesign optimal, RunOptions options)
    {
        var range = optimal.Study.Space.Range;
        var doses = Grids.Merge(optimal.Design.Doses.ToArray(), Grids.Graded(range.Low, range.High, steps: 400, halvings: 4));
        return optimal
            .Plan.Objective.Theory(optimal.Design, Arm.At(doses), options)
            .Map(theory => doses.Select((dose, i) => new Peak(dose, theory.Sensitivity[i])).ToArray());
    }

    private static Either<Error, ReproducedCell[]> Simulate(PaperProblem paper, Study study, RunOptions options) =>
        Simulator
            .Run(study, new(), options)
            .Map(result => result.Cells.ToArray())
            .Bind(cells =>
                Problem.Unless(
                    Array.TrueForAll(cells, cell => cell.MseStandardError.IsSome)
                        ? []
                        :
                        [
                            new(
                                "simulation.runs",
                                "fewer than two trials of some cell gave an estimate; raise the number of runs"
                            ),
                        ],
                    () => cells.Select((cell, i) => new ReproducedCell(cell, study.Runs, paper.Errors[i])).ToArray()
                )
            );
}
