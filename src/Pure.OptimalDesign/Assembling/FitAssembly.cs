using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Assembling;

/// <summary>Makes the result of fit from the fitted candidates and the test for a dose-response.</summary>
internal static class FitAssembly
{
    public static Either<Error, ModelFit> Fit(Study study, Observations data, FitRequest request, RunOptions options) =>
        from sound in Problem.Unless(IntervalRule.Check(request.Interval, "FitRequest.Interval"), () => request).AsQuery()
        from summary in DataFit.Summarise(study, data, sound, options)
        from test in DataTest.Of(summary.Study, summary.Data)
        select summary.Build(test, options.Cancellation);
}
