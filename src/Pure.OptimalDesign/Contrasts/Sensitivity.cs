using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The power of a design if the effect is smaller than planned, or the responses vary more.</summary>
internal static class Sensitivity
{
    private static double[] Effects => [1, 0.9, 0.8, 0.7, 0.6, 0.5];

    private static double[] Spreads => [1, 1.1, 1.2, 1.3];

    /// <summary>Empty without a test, and for a curve such as log(x), which has no baseline to shrink towards.</summary>
    public static PowerSensitivity[] Of(Study study, PlannedTest? test, ExactDesign? design, RunOptions options)
    {
        if (test is null || design is null || !study.Methods.QualifiesPower)
            return [];
        if (!Array.TrueForAll(test.Judged, truth => double.IsFinite(truth.Curve.At(new(study.Space.Range.Low)).Curve.Value)))
            return [];
        var spreads = study.Model.Family.Kind == ResponseFamily.Normal ? Spreads : [1];
        PowerSensitivity[] Under(double effect)
        {
            var truths = Array.ConvertAll(test.Judged, truth => truth.WithEffect(effect, study));
            return Array.ConvertAll(spreads, spread => new PowerSensitivity(effect, spread, test.Figure(design, truths, spread)));
        }

        return [.. Blocks.Map(Effects.Length, options, e => Under(Effects[e])).SelectMany(row => row)];
    }
}
