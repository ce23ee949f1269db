using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation;

/// <summary>How an interval for the target is found.</summary>
public enum IntervalMethod
{
    /// <summary>From the candidates' profile likelihoods, by their averaged tail areas (Fletcher and Turek 2011).</summary>
    TailArea,

    /// <summary>Symmetric, from the standard error of Buckland, Burnham and Augustin (1997). It can cover far less than 95%.</summary>
    Buckland,
}

/// <summary>A 95% interval for the target. It can exist where the estimate does not. It has value equality.</summary>
public sealed record TargetInterval
{
    internal TargetInterval(Estimator estimator, Limit low, Limit high)
    {
        Estimator = estimator;
        Limits = new(low.Value, high.Value);
        IsOpenBelow = low.IsOpen;
        IsOpenAbove = high.IsOpen;
    }

    /// <summary>The estimator whose estimate it holds.</summary>
    public Estimator Estimator { get; }

    /// <summary>Its ends. An open one is the end of the range of doses; for a target that is no dose, the furthest value found possible.</summary>
    public Interval Limits { get; }

    /// <summary>Whether the data give the target no lower bound.</summary>
    public bool IsOpenBelow { get; }

    /// <summary>Whether they give it no upper bound; a dose may then not be reached within the range.</summary>
    public bool IsOpenAbove { get; }
}
