using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R24")]
public sealed class NextStageTests
{
    private static readonly double[] Doses = [0, 2, 4, 8];

    private static Study First => Examples.Reference("second-stage").Changed(d => d with { Allocated = null });

    [Fact]
    public void The_weights_follow_Bayes_rule_and_the_data_count_as_allocated()
    {
        double[] means = [0.2, 0.9, 1.6, 1.7];
        var result = ModelAveraging.OptimizeNextStage(First, Groups(First, 10, means)).Ok();
        var likelihoods = result
            .Prior.Atoms.ToArray()
            .Select(atom =>
            {
                var (ed50, h) = (atom.Parameters[First.Model.IndexOf("ed50")], atom.Parameters[First.Model.IndexOf("h")]);
                return Math.Exp(
                    -Doses
                        .Select(
                            (x, i) => 10 * Math.Pow(means[i] - (1.81 * Math.Pow(x, h) / (Math.Pow(x, h) + Math.Pow(ed50, h))), 2)
                        )
                        .Sum() / 9
                );
            })
            .ToArray();
        Assert.Equal(likelihoods.Select(one => one / likelihoods.Sum()), result.Prior.Weights, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal((110, 150.0), (result.Counts.Total, result.Plan.Experiment.AllSubjects));
        Assert.Empty(result.Warnings.ToArray());
    }

    [Fact]
    public void Under_a_point_prior_data_are_the_same_as_allocated_subjects()
    {
        Study Point(Study study) => study.WithPrior("ed50", Marginal.Point(1.79)).WithPrior("h", Marginal.Point(2));
        var next = ModelAveraging.OptimizeNextStage(Point(First), Groups(First, 10, [0, 1, 1.5, 1.7])).Ok();
        Expect.Close(Point(Examples.Reference("second-stage")).Optimized().Criterion.Value, next.Criterion.Value, 1e-12);
    }

    [Fact]
    public void Data_that_contradict_the_prior_are_warned_of()
    {
        var warnings = string.Join(
            '\n',
            ModelAveraging.OptimizeNextStage(First, Groups(First, 500, [0, 5, 5, 5])).Ok().Warnings.ToArray()
        );
        Assert.Contains("only a few sets of parameter values", warnings, StringComparison.Ordinal);
        Assert.Contains("contradict the prior", warnings, StringComparison.Ordinal);
    }

    [Fact]
    public void Subjects_listed_as_allocated_and_in_the_data_are_counted_once()
    {
        var study = Examples.Reference("second-stage");
        Assert.Equal(
            150,
            ModelAveraging.OptimizeNextStage(study, Groups(study, 10, [0, 1, 1.5, 1.7])).Ok().Plan.Experiment.AllSubjects
        );
        Assert.Equal(
            194,
            ModelAveraging.OptimizeNextStage(study, Groups(study, 11, [0, 1, 1.5, 1.7])).Ok().Plan.Experiment.AllSubjects
        );
    }

    private static Observations Groups(Study study, int size, double[] means) =>
        Observations.FromGroups(study.Model, Doses.Select((dose, i) => new GroupSummary(dose, size, means[i], 2))).Ok();
}
