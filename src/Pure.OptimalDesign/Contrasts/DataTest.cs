using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>The multiple contrast test on real data.</summary>
internal static class DataTest
{
    /// <summary>The points of the lattice. One test is cheap, so it gets four times those of a power.</summary>
    public const int Points = 32_749;

    /// <summary>The test, if the study has one. Data that allow no test get a warning in its place.</summary>
    public static Either<Error, TestOutcome> Of(Study study, Observations data) =>
        study.Test is not { } settings
            ? TestOutcome.None
            : Shapes
                .Of(study)
                .Map(shapes =>
                    Run(
                        data,
                        Shapes.WithContrasts(shapes, study),
                        settings.Alpha,
                        study.AllowsOverdispersion ? Dispersion.Of(data, study.Model.Family) : null
                    )
                );

    private static TestOutcome Run(Observations data, Shape[] shapes, double alpha, Dispersion? allowed)
    {
        var model = shapes[0].Curve.Model;
        var groups = (data.Saturated?.Groups ?? data.Groups).WithoutComparator(trial: 0).Data;
        var grouping = Grouping.For(data.Saturated is null ? model : model with { Family = new PoissonFamily() });
        if ((data.Estimates?.WithoutComparator() ?? grouping.Observed(groups, trial: 0)) is not { } estimates)
            return Untested($"it needs {grouping.Need}");
        if (allowed is not null)
            estimates = estimates with { Covariance = allowed.Factor * estimates.Covariance, Freedom = allowed.DegreesOfFreedom };

        double[] HeightsOf(Shape shape) =>
            shape.Turned(
                data.Estimates is null ? grouping.Heights(shape.Form, groups.Arms, groups.Sizes) : OnCurveScale(shape, estimates)
            );
        var heights = Array.ConvertAll(shapes, HeightsOf);
        if (Array.FindIndex(heights, shape => !Array.TrueForAll(shape, double.IsFinite)) is var undefined and >= 0)
            return Untested($"the shape {Words.Quote(shapes[undefined].Name)} is not finite at every dose of the data");
        var contrasts = new OptimalContrasts(estimates, heights);
        if (contrasts.Shapes.Length == 0)
            return Untested("every shape is flat at the doses of the data");
        var test = Test(estimates, shapes, contrasts, alpha);
        var significant = shapes.Where((_, s) => test.Contrasts[s].PValue <= alpha);
        return new(test, Notices: []) { SignificantCurves = [.. significant.Select(shape => shape.Curve.Model.CurveName)] };
    }

    private static ContrastTest Test(GroupEstimates estimates, Shape[] shapes, OptimalContrasts contrasts, double alpha)
    {
        var largest = new LargestT(contrasts.Correlation(), estimates.Freedom, new(Points, shapes.Length));
        var statistics = contrasts.Statistics(estimates.Values);
        TestedContrast Tested(Shape shape, int s) =>
            Array.IndexOf(contrasts.Shapes, s) is var c and >= 0
                ? new(shape.Contrast, contrasts.Coefficients(c), statistics[c], largest.Tail(statistics[c]))
                : new(shape.Contrast, new double[estimates.Arms.Length], t: default, pValue: 1);
        return new(estimates.Arms, [.. shapes.Select(Tested)], alpha, largest.Critical(alpha), estimates.Freedom)
        {
            Side = Shapes.SideOf(shapes),
        };
    }

    private static double[] OnCurveScale(Shape shape, GroupEstimates estimates)
    {
        Arm[] arms = estimates.Baseline is { } baseline ? [.. estimates.Arms, baseline] : estimates.Arms;
        return Array.ConvertAll(arms, arm => shape.Form.At(arm).Curve.Value);
    }

    private static TestOutcome Untested(string cause) => new(Option<ContrastTest>.None, [FitNotices.TestLeftOut(cause)]);
}
