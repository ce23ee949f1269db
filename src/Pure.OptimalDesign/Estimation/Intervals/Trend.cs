namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>
/// How the response goes with the dose. A curve that does not cross a given level cannot itself say on which side of the range
/// that level lies, unless it starts from a control.
/// </summary>
internal enum Trend
{
    /// <summary>From the lowest dose towards the level.</summary>
    TowardsLevel,
    Rising,
    Falling,
    Unknown,
}
