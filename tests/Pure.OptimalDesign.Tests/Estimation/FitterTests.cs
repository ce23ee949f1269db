using MathNet.Numerics;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R20")]
public class FitterTests
{
    private static readonly StudyDefinition FourCandidates = Trials.Sigmoid with
    {
        DoseRange = new(0, 150),
        Optional = [new("e0", 0), new("h", 1)],
    };

    [Seeded(25)]
    public void Noise_free_data_give_back_the_parameters(Seed drawn)
    {
        var seed = drawn.Item;
        var random = new RandomStream(seed, 1, 0);
        var (e0, emax) = (10 * random.NextNormal(), (seed % 2 == 0 ? 1 : -1) * (1 + (5 * random.NextDouble())));
        var (ed50, u, v) = (15 + (80 * random.NextDouble()), random.NextDouble(), random.NextDouble());
        void Check(string curve, Func<double, double> shape, params (string Name, double Value)[] truth)
        {
            var fit = Trials.Fit(new() { Curve = curve }, Trials.Rows(x => e0 + (emax * shape(x)), 0)).Ok().Candidates[0];
            Assert.All(truth, one => Expect.Close(one.Value, fit.Parameter(one.Name).Value, 1e-6));
            Assert.Equal(e0, fit.Parameter("e0").Value, 1e-6);
        }

        Check("emax", x => x / (x + ed50), ("emax", emax), ("ed50", ed50));
        Check(
            "sigmoid-emax",
            x => 1 / (1 + Math.Pow(ed50 / x, 0.6 + (4 * u))),
            ("emax", emax),
            ("ed50", ed50),
            ("h", 0.6 + (4 * u))
        );
        Check(
            "logistic",
            x => 1 / (1 + Math.Exp((ed50 - x) / (8 + (40 * u)))),
            ("emax", emax),
            ("ed50", ed50),
            ("delta", 8 + (40 * u))
        );
        Check("exponential", x => Math.Exp(x / (20 + ed50)) - 1, ("e1", emax), ("delta", 20 + ed50));
        Check(
            "beta",
            x => Math.Pow(x / 180, 0.3 + u) * Math.Pow(1 - (x / 180), 0.3 + v),
            ("delta1", 0.3 + u),
            ("delta2", 0.3 + v)
        );
    }

    [Seeded(25)]
    public void A_likelihood_is_never_below_that_of_a_nested_candidate(Seed drawn)
    {
        var seed = drawn.Item;
        var (models, data) = FlatTrials(seed % 2 == 0 ? ResponseFamily.Normal : ResponseFamily.Binomial, seed, 40);
        var fitter = Quick(models, data);
        var pairs =
            from wide in Enumerable.Range(0, 4)
            from narrow in Enumerable.Range(0, 4)
            where wide != narrow && models[wide].Source.Contains(models[narrow].Source)
            select (wide, narrow);
        Assert.Equal(5, pairs.Count());
        foreach (var (wide, narrow) in pairs)
            Assert.All(
                Enumerable.Range(0, 40),
                trial => Assert.True(fitter.LogLikelihood(wide, trial) >= fitter.LogLikelihood(narrow, trial) - 1e-10)
            );
    }

    [Seeded(25)]
    [Trait("Requirement", "R21")]
    public void AIC_weights_sum_to_one_and_survive_likelihoods_thousands_apart(Seed seed)
    {
        var random = new RandomStream(seed.Item, 2, 0);
        double[] scores = [2_000 * random.NextDouble(), 5_000, 5_000 + random.NextNormal(), 2_000 * random.NextDouble()];
        var trial = new TrialEstimates(4);
        for (var s = 0; s < 4; s++)
        {
            trial.Estimates[s] = s;
            trial.Scores[s] = scores[s] - 1e6;
        }

        var share = SpecialFunctions.Logistic(trial.Scores[2] - trial.Scores[1]);
        Assert.Equal(1, Analysis.For(Estimator.SmoothAic, []).Weights(trial).Sum(), 1e-14);
        Assert.Equal(1 + share, Analysis.For(Estimator.SmoothAic, []).Average(trial), 1e-9);
        Assert.Equal(share > 0.5 ? 2 : 1, Analysis.For(Estimator.AicSelection, []).Average(trial));
    }

    /// <summary>For given ed50 and h, the best emax is the least-squares slope, cut to its bounds.</summary>
    [Theory]
    [InlineData(-1e9, 1e9, 6)]
    [InlineData(0, 0.3, 6)]
    [InlineData(-1e9, 1e9, 150)]
    public void No_point_of_a_fine_grid_beats_the_fit_to_flat_noisy_data(double low, double high, int groups)
    {
        var doses = groups == 6 ? Trials.Doses : Generate.LinearSpaced(groups, 0, 150);
        var definition = new StudyDefinition
        {
            Curve = "sigmoid-emax",
            Bounds = high < 1 ? new() { ["emax"] = new(low, high) } : new Dictionary<string, Interval>(),
        };
        double[][] shapes =
        [
            .. from ed50 in Generate.LogSpaced(150, Math.Log10(0.15), Math.Log10(225))
            from h in Generate.LinearSpaced(20, 0.5, 10)
            let shape = doses.Select(x => 1 / (1 + Math.Pow(ed50 / x, h))).ToArray()
            let mean = shape.Average()
            select shape.Select(value => value - mean).ToArray(),
        ];
        for (var seed = 0; seed < 20; seed++)
        {
            var rows = Trials.Rows(x => 0.001 * x, 0.3, seed, doses, each: 1);
            var y = rows.Select(row => row.Response - rows.Average(other => other.Response)).ToArray();
            var least =
                Algebra.Dot(y, y)
                + shapes.Min(shape =>
                {
                    var (cross, square) = (Algebra.Dot(shape, y), Algebra.Dot(shape, shape));
                    var slope = Math.Clamp(cross / square, low, high);
                    return slope * ((slope * square) - (2 * cross));
                });
            var squares = Trials.Fit(definition, rows).Ok().Candidates[0].ResidualVariance.Present() * (groups - 4);
            Assert.InRange(squares, 0.9 * least, least * (1 + 1e-9));
        }
    }

    /// <summary>A miss of 0.01 in ℓ moves an AIC weight by at most 1% of itself.</summary>
    [Theory]
    [InlineData(ResponseFamily.Normal)]
    [InlineData(ResponseFamily.Binomial)]
    public void The_quick_fits_of_simulations_seldom_miss_the_thorough_maximum(ResponseFamily family)
    {
        var (models, data) = FlatTrials(family, 7, 100);
        var (quick, gaps) = (Quick(models, data), new List<double>());
        for (var trial = 0; trial < data.Trials; trial++)
        {
            var single = new TrialData(data.Arms, data.Sizes, 1);
            data.Means.AsSpan(trial * data.Groups, data.Groups).CopyTo(single.Means);
            data.Squares.AsSpan(trial * data.Groups, data.Groups).CopyTo(single.Squares);
            var thorough = DataFit.Fit(models, single, default);
            gaps.AddRange(Enumerable.Range(0, 4).Select(s => thorough.LogLikelihood(s, 0) - quick.LogLikelihood(s, trial)));
        }

        Assert.True(gaps.Min() > -1e-8, $"A quick fit was better by {-gaps.Min()}.");
        Assert.InRange(gaps.Count(gap => gap > 0.01), 0, gaps.Count / 100);
    }

    private static (CompiledCandidate[] Models, TrialData Data) FlatTrials(ResponseFamily family, int seed, int trials)
    {
        var study = Study.Create(FourCandidates with { Family = family }).Ok();
        var data = new TrialData(Arm.At(Trials.Doses), [20, 20, 20, 20, 20, 20], trials);
        var values = Array.ConvertAll(
            study.Model.Names,
            name =>
                name switch
                {
                    "ed50" => 30,
                    "h" => 1,
                    _ => 0.2,
                }
        );
        var sampler = new Truth(new(study.Model, values), target: 0, weight: 1).Sampler(data.Arms, data.Sizes);
        for (var trial = 0; trial < trials; trial++)
            sampler.Draw(new(seed, 0, trial), data.Means.AsSpan(trial * data.Groups), data.Squares.AsSpan(trial * data.Groups));
        return (CompiledCandidate.Of(study.CandidateModels()), data);
    }

    private static Fitter Quick(CompiledCandidate[] models, TrialData data)
    {
        var grids = ProfileGrid.For(models, data.Arms, data.Sizes, [.. data.Doses.Select(_ => 0.55)], FitEffort.Quick);
        var fitter = new Fitter(models, grids, Likelihood.Of(models[0].Model.Family, data), FitEffort.Quick);
        fitter.Fit(null, default);
        return fitter;
    }
}
