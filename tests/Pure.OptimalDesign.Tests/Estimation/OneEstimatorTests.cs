using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Verification;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>A fit and a simulated trial weigh their candidates by the same rule.</summary>
[Trait("Requirement", "R21")]
public sealed class OneEstimatorTests
{
    /// <summary>The flat candidate never reaches the effect.</summary>
    private static readonly StudyDefinition Line = new()
    {
        Curve = "linear",
        DoseRange = new(0, 2),
        Target = new TargetDose(0.1),
        Optional = [new("delta", 0)],
    };

    private static readonly GroupSummary[] Groups = [new(0, 10, 0, 1), new(1, 10, 0.2, 1), new(2, 10, 0.4, 1)];

    [Fact]
    public void A_candidate_without_the_target_has_no_AIC_weight()
    {
        var fit = Fit(Line);
        Assert.Equal([0, 1], fit.Candidates.ToArray().Select(candidate => candidate.AicWeight));
        Assert.All(fit.Estimates.ToArray(), estimate => Assert.Equal(0.5, estimate.Value, 1e-9));
    }

    [Fact]
    public void Without_a_target_the_AIC_weights_are_over_all_candidates()
    {
        var fits = Fit(Line with { Target = null }).Candidates;
        Assert.Equal(1 / (1 + Math.Exp((fits[0].Aic - fits[1].Aic) / 2)), fits[0].AicWeight, 1e-12);
    }

    [Theory]
    [InlineData(false, 0.2)]
    [InlineData(true, 0.3)]
    public void A_fit_that_did_not_converge_has_no_weight_except_in_a_result_of_the_first_release(
        bool isFirstRelease,
        double estimate
    )
    {
        var study = StudyDraft
            .Of(Line with { Target = new Prediction(2) }, isFirstRelease ? Methods.First : Methods.Current)
            .Finish([])
            .Ok();
        var data = Observations.FromGroups(study.Model, Groups).Ok();
        var fitter = DataFit.Fit(CompiledCandidate.Of(study.CandidateModels()), data.Groups, default);
        fitter.Fits[1].Converged[0] = false;
        var fit = new FitSummary(study, data, fitter, new()).Build(TestOutcome.None, CancellationToken.None);
        Assert.Equal(estimate, fit.Estimates[0].Value, 1e-9);
        Assert.Contains(fit.Warnings.ToArray(), warning => warning.Contains("still rising", StringComparison.Ordinal));
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void A_saved_fit_is_verified_by_the_rule_that_it_names()
    {
        var study = Study.Create(Line).Ok();
        var data = Observations.FromGroups(study.Model, Groups).Ok();
        bool Passes(JsonNode json) => ResultFile.Verify(json.ToJsonString()).Ok().ToArray().All(check => check.Passed);
        JsonNode Saved(Methods methods, bool namesIt)
        {
            var made = StudyDraft.Of(Line, methods).Finish([]).Ok();
            var json = JsonNode.Parse(ResultFile.ToJson(ModelAveraging.Fit(made, data).Ok()))!;
            return namesIt ? json : NewerKeys.RemovedFrom(json);
        }

        Assert.True(Passes(Saved(Methods.Current, namesIt: true)));
        Assert.True(Passes(Saved(Methods.First, namesIt: false)));
        Assert.False(Passes(Saved(Methods.Current, namesIt: false)));
    }

    private static ModelFit Fit(StudyDefinition definition)
    {
        var study = Study.Create(definition).Ok();
        return ModelAveraging.Fit(study, Observations.FromGroups(study.Model, Groups).Ok()).Ok();
    }
}
