using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>What planning a second stage from the data of the first gains or costs; specs/worked-examples.md has the result.</summary>
internal static class TwoStages
{
    private const int Trials = 2_000,
        FirstStage = 100,
        SecondStage = 200,
        Seed = 1;

    public static void Print()
    {
        var study = (Study)
            Study.Create(
                new StudyDefinition
                {
                    SampleSize = FirstStage + SecondStage,
                    Curve = "sigmoid-emax",
                    Variance = 0.5,
                    DoseRange = new(0, 8),
                    Target = new EffectiveDose(0.6),
                    Optional = [new("h", 3, Marginal.Point(0.5))],
                    Prior = new Dictionary<string, Marginal>
                    {
                        ["e0"] = Marginal.Point(0),
                        ["emax"] = Marginal.Point(1.8),
                        ["ed50"] = Marginal.Discrete([0.7, 1, 1.4, 2, 2.8, 4], [0.15, 0.68, 0.15, 0.015, 0.004, 0.001]),
                    },
                }
            );
        var planned = ((OptimalDesign)ModelAveraging.Optimize(study)).Design;
        Console.WriteLine("| True ed50 | MSE, one stage | MSE, two stages | Change |\n| --- | --- | --- | --- |");
        foreach (var ed50 in new[] { 1, 2.8, 4 })
        {
            var (one, two, change) = (new Moments(), new Moments(), new Moments());
            foreach (var errors in Blocks.Map(Trials, new(), trial => Errors(study, planned, [0, 1.8, ed50, 3], trial)))
            {
                one.Add(errors[0] * errors[0]);
                two.Add(errors[1] * errors[1]);
                change.Add((errors[1] * errors[1]) - (errors[0] * errors[0]));
            }

            Console.WriteLine(
                $"| {Words.Number(ed50)} | {Words.Number(one.Mean, 3)} | {Words.Number(two.Mean, 3)} "
                    + $"| {Words.Percent(change.Mean / one.Mean, 0)} ± {Words.Percent(change.StandardError / one.Mean, 0)} |"
            );
        }
    }

    /// <summary>Both plans share the first stage's responses, and differ only in where the rest go.</summary>
    private static double[] Errors(Study study, ApproximateDesign planned, double[] truth, int trial)
    {
        var (random, serial) = (new RandomStream(Seed, 0, trial), new RunOptions { Threads = 1 });
        (double Dose, double Response)[] Observe(ExactDesign design) =>
            [
                .. design
                    .Doses.ToArray()
                    .SelectMany((dose, i) => Enumerable.Repeat(dose, design.Counts[i]))
                    .Select(dose =>
                        (
                            dose,
                            Response.At(study.Model, Response.Constants(truth), new Arm(dose)).Mean.Value
                                + (Math.Sqrt(study.Model.Family.Scale) * random.NextNormal())
                        )
                    ),
            ];
        Observations Data((double Dose, double Response)[] rows) =>
            (Observations)Observations.FromRows(study.Model, rows.Select(row => row.Dose), rows.Select(row => row.Response));

        var first = Observe((ExactDesign)planned.Round(FirstStage));
        var adapted = (OptimalDesign)
            ModelAveraging.OptimizeNextStage(
                (Study)Study.Create(study.Definition with { SampleSize = SecondStage }),
                Data(first),
                serial
            );
        return Array.ConvertAll(
            [(ExactDesign)planned.Round(SecondStage), adapted.Counts],
            second =>
                ((ModelFit)ModelAveraging.Fit(study, Data([.. first, .. Observe(second)]), serial)).Estimates[0].Value
                - (double)Estimand.Value(study, truth)
        );
    }
}
