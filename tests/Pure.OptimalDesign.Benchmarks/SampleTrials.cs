using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>
/// A block of trials with every subject's response, so that R can fit the same data as the simulation's fitter.
/// </summary>
internal sealed class SampleTrials
{
    public SampleTrials()
    {
        var study = Workloads.WithRuns(TrialRunner.BlockSize);
        var design = Bench.Value(study.Definition.Designs[0].Design.Round(study.NewSubjects));
        var (levels, random) = (design.Doses.ToArray(), new RandomStream(1, 2, 0));
        Doses = [.. levels.SelectMany((dose, i) => Enumerable.Repeat(dose, design.Counts[i]))];
        Data = new(Arm.At(levels), Array.ConvertAll(design.Counts.ToArray(), count => (double)count), TrialRunner.BlockSize);
        Responses =
        [
            .. Enumerable.Range(0, Data.Trials).Select(_ => Array.ConvertAll(Doses, dose => Workloads.Response(dose, random))),
        ];
        for (var trial = 0; trial < Data.Trials; trial++)
        {
            var groups = Bench.Value(Observations.FromRows(study.Model, Doses, Responses[trial])).Groups;
            groups.Means.CopyTo(Data.Means, trial * Data.Groups);
            groups.Squares.CopyTo(Data.Squares, trial * Data.Groups);
        }

        Models = CompiledCandidate.Of(study.CandidateModels());
        Grids = ProfileGrid.For(Models, Arm.At(levels), Data.Sizes, Data.Means[..Data.Groups], FitEffort.Quick);
    }

    public double[] Doses { get; }

    public double[][] Responses { get; }

    public TrialData Data { get; }

    /// <summary>Michaelis-Menten, Hill, Emax and sigmoid Emax.</summary>
    public CompiledCandidate[] Models { get; }

    public ProfileGrid[] Grids { get; }

    /// <summary>For each candidate, each trial's residual sum of squares, with the effort that a simulation spends.</summary>
    public double[][] ResidualSquares()
    {
        var fitter = new Fitter(Models, Grids, Likelihood.Of(Models[0].Model.Family, Data), FitEffort.Quick);
        fitter.Fit(null, CancellationToken.None);
        return Array.ConvertAll(
            fitter.Fits,
            fits => fits.Loss.Select((loss, trial) => Data.Subjects * fitter.Likelihood.Unit(loss, trial)).ToArray()
        );
    }
}
