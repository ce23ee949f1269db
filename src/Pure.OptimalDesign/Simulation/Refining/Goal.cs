using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Simulation.Refining;

/// <summary>What a tuning minimises, from the mean squared error under each of its truths.</summary>
/// <param name="FailureLosses">For each truth, what a trial with no estimate costs.</param>
/// <param name="OfErrors">The loss, from those mean squared errors.</param>
internal sealed record Goal(double[] FailureLosses, Func<double[], double> OfErrors)
{
    /// <summary>The error by which designs are ranked.</summary>
    public static Goal LeastError(Scoring scoring) =>
        new(Array.ConvertAll(scoring.Truths, _ => scoring.FailureLoss), errors =>
            scoring.Truths.Select((truth, t) => truth.Weight * errors[t]).Sum()
        );

    public double Of(Entrant entrant) => OfErrors([.. entrant.Tallies.Select((tally, t) => tally.Losses(FailureLosses[t]).Mean)]);
}
