using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>Binary and count trials are fitted from fewer starts than the first release tried.</summary>
[Trait("Requirement", "R75")]
public sealed class SparingFitTests
{
    private const int Runs = 1_000;

    private static readonly double[] Sizes = [40, 40, 40, 40, 40, 40];

    /// <summary>A miss of 0.01 in ℓ moves an AIC weight by at most 1% of itself. The lower curves often leave a group empty.</summary>
    [Theory]
    [InlineData(ResponseFamily.Binomial, Link.Logit, -1.4, 1.6)]
    [InlineData(ResponseFamily.Binomial, Link.Logit, -3, 2.5)]
    [InlineData(ResponseFamily.Binomial, Link.Probit, -0.8, 1)]
    [InlineData(ResponseFamily.Binomial, Link.Identity, 0.04, 0.4)]
    [InlineData(ResponseFamily.Poisson, Link.Log, 0.4, -0.8)]
    [InlineData(ResponseFamily.Poisson, Link.Identity, 0.05, 1)]
    public void They_miss_the_maximum_of_every_start_in_at_most_one_fit_in_500(
        ResponseFamily family,
        Link link,
        double e0,
        double emax
    )
    {
        var study = Study.Create(Trials.Sigmoid with { Family = family, Link = link, DoseRange = new(0, 150) }).Ok();
        var truth = TruthOf(study, e0, emax);
        var data = Drawn(truth);
        var sparing = LogLikelihoods(study, truth, data, FitEffort.Quick);
        var full = LogLikelihoods(study, truth, data, FitEffort.Quick with { IsSparing = false });
        Assert.All(sparing, value => Assert.True(double.IsFinite(value)));
        Assert.InRange(full.Where((best, i) => best - sparing[i] > 0.01).Count(), 0, full.Length / 500);
    }

    [Fact]
    public void A_binary_trial_needs_at_most_half_the_starts()
    {
        var study = Study.Create(Trials.Sigmoid with { Family = ResponseFamily.Binomial, DoseRange = new(0, 150) }).Ok();
        var truth = TruthOf(study, e0: -1.4, emax: 1.6);
        var data = Drawn(truth);
        int StartsOf(FitEffort effort)
        {
            var models = CompiledCandidate.Of(study.CandidateModels());
            var starts = new Starts(models[^1].Model.Order);
            new StartScan(models[^1], Grids(models, truth, effort)[^1], data, effort).AddStarts(starts);
            return starts.Count;
        }

        Assert.InRange(StartsOf(FitEffort.Quick), Runs, StartsOf(FitEffort.Quick with { IsSparing = false }) / 2);
    }

    private static Truth TruthOf(Study study, double e0, double emax)
    {
        var values = new Dictionary<string, double>
        {
            ["e0"] = e0,
            ["emax"] = emax,
            ["ed50"] = 25,
            ["h"] = 1.5,
        };
        return new(new(study.Model, Array.ConvertAll(study.Model.Names, name => values[name])), target: 0, weight: 1);
    }

    private static TrialData Drawn(Truth truth)
    {
        var data = new TrialData(Arm.At(Trials.Doses), Sizes, Runs);
        var sampler = truth.Sampler(data.Arms, data.Sizes);
        for (var trial = 0; trial < Runs; trial++)
            sampler.Draw(new(75, 0, trial), data.Means.AsSpan(trial * data.Groups), data.Squares.AsSpan(trial * data.Groups));
        return data;
    }

    private static ProfileGrid[] Grids(CompiledCandidate[] models, Truth truth, FitEffort effort) =>
        ProfileGrid.For(models, Arm.At(Trials.Doses), Sizes, Array.ConvertAll(Arm.At(Trials.Doses), truth.Curve.MeanAt), effort);

    private static double[] LogLikelihoods(Study study, Truth truth, TrialData data, FitEffort effort)
    {
        var models = CompiledCandidate.Of(study.CandidateModels());
        var fitter = new Fitter(models, Grids(models, truth, effort), Likelihood.Of(study.Model.Family, data), effort);
        fitter.Fit(null, default);
        return
        [
            .. from s in Enumerable.Range(0, models.Length)
            from trial in Enumerable.Range(0, Runs)
            select fitter.LogLikelihood(s, trial),
        ];
    }
}
