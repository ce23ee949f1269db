using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Verification.Claims;

/// <summary>
/// A predicted bias is a difference that can cancel. Next to 0 only its size against the whole error repeats on another
/// processor, and a result of the first release has rounding where a newer one has 0.
/// </summary>
internal sealed class SimulationTolerances(SimulationResult result) : ITolerances
{
    /// <summary>One processor may take a bias for rounding that another finds just above that.</summary>
    private const double Margin = 2;

    /// <summary>For each predicted bias, the predicted root mean squared error of its cell.</summary>
    private readonly Dictionary<string, double> errors = result
        .Cells.ToArray()
        .Select((cell, c) => KeyValuePair.Create($"cells[{c}].predicted_bias", Math.Sqrt(cell.PredictedMse.IfNone(0))))
        .ToDictionary();

    public Check? Judge(string key, double saved, double fresh)
    {
        if (!errors.TryGetValue(key, out var error))
            return null;
        var ofRounding = Margin * PredictedError.LeastBias * error;
        return Check.Absolute(key, "(2.18)", saved, fresh, (Rerun<SimulationResult>.Tolerance * Math.Abs(fresh)) + ofRounding);
    }
}
