using Pure.OptimalDesign.Criteria;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>
/// The least n at which a design does as well as the optimal one does at the study's n. More subjects shrink the variance
/// but not the bias, since the deviation δ/√N stays what it is.
/// </summary>
/// <param name="objective">The objective at the study's n.</param>
/// <param name="lossUnder">The design's loss under that objective at another n.</param>
internal sealed class MatchingSize(Objective objective, Func<Objective, double> lossUnder)
{
    /// <summary>A design that equals the optimum but for rounding is not asked for one more subject.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Beyond this, a double no longer counts single subjects.</summary>
    private const double MostCountable = 1e15;

    /// <summary>The factor by which n grows until it is enough.</summary>
    private const long Growth = 4;

    /// <summary>An answer to try first, which saves the bisection if it is right.</summary>
    public long? Guess { get; init; }

    /// <summary>None if no sample size is enough.</summary>
    public Option<long> SampleSize(Assessment own, Assessment optimal)
    {
        var goal = optimal.Loss * (1 + Rounding);
        var hasClosedForm = objective.Criterion.ScalesWithN && objective.Rule.ScalesWithN && objective.Space.Allocated is null;
        var n = hasClosedForm ? InClosedForm(objective.Experiment.NewSubjects, own, goal) : ByBisection(own, goal);
        return n < MostCountable ? Option<long>.Some((long)Math.Max(1, n)) : default;
    }

    /// <summary>At m subjects the mean squared error is ν²/n + τ²/m.</summary>
    private static double InClosedForm(int n, Assessment own, double goal)
    {
        var bias2 = own.Criterion.Bias2.IfNone(0);
        return bias2 < goal ? Math.Ceiling(n * (own.Loss - bias2) / (goal - bias2)) : double.PositiveInfinity;
    }

    private double ByBisection(Assessment own, double goal)
    {
        var experiment = objective.Experiment;
        bool Suffices(int n)
        {
            var resized = objective.WithSampleSize(n);
            return lossUnder(resized) / resized.Experiment.AllSubjects <= goal / experiment.AllSubjects;
        }

        if (Guess is > 1 and <= Limits.SampleSize && (int)Guess is var guess && Suffices(guess) && !Suffices(guess - 1))
            return guess;
        var tooFew = 0;
        var enough = (int)Math.Min(Math.Ceiling(experiment.NewSubjects * own.Loss / goal), Limits.SampleSize);
        while (!Suffices(enough))
        {
            if (enough == Limits.SampleSize)
                return double.PositiveInfinity;
            tooFew = enough;
            enough = (int)Math.Min(Growth * enough, Limits.SampleSize);
        }

        while (enough - tooFew > 1)
        {
            var middle = tooFew + ((enough - tooFew) / 2);
            if (Suffices(middle))
                enough = middle;
            else
                tooFew = middle;
        }

        return enough;
    }
}
