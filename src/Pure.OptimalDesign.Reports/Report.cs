using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Reports.Pages;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;

namespace Pure.OptimalDesign.Reports;

/// <summary>
/// Results for people. Text is for a terminal. CSV holds the main table and then the others, with every number in full. HTML is
/// one self-contained page with figures; its only error is a cancellation.
/// </summary>
public static class Report
{
    private const string MoreOnRequest =
        "--details adds the paragraph for the protocol and the evidence; --report saves them as a page.";

    /// <summary>An optimal design as plain text.</summary>
    public static string Text(OptimalDesign result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(DesignPage.Of(result));
    }

    /// <summary>An optimal design as CSV.</summary>
    public static string Csv(OptimalDesign result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(DesignPage.Of(result));
    }

    /// <summary>An optimal design as a page, after <see cref="ModelAveraging.Profile"/> if it has not had that. The options may be null.</summary>
    public static Either<Error, string> Html(OptimalDesign result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ModelAveraging.Profile(result, options).Bind(profiled => Page(DesignPage.Of(profiled), options));
    }

    /// <summary>An evaluation as plain text.</summary>
    public static string Text(Evaluation result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(ListedDesigns.Evaluated(result));
    }

    /// <summary>An evaluation as CSV.</summary>
    public static string Csv(Evaluation result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(ListedDesigns.Evaluated(result));
    }

    /// <summary>An evaluation as a page. The options may be null.</summary>
    public static Either<Error, string> Html(Evaluation result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ModelAveraging
            .ProfileEvaluation(result, options)
            .Bind(profiled => Page(ListedDesigns.Evaluated(profiled), options));
    }

    /// <summary>A fit as plain text.</summary>
    public static string Text(ModelFit result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(FitPage.Of(result));
    }

    /// <summary>A fit as CSV.</summary>
    public static string Csv(ModelFit result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(FitPage.Of(result));
    }

    /// <summary>A fit as a page. The options may be null.</summary>
    public static Either<Error, string> Html(ModelFit result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Page(FitPage.Of(result), options);
    }

    /// <summary>A simulation as plain text.</summary>
    public static string Text(SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(SimulationPage.Of(result));
    }

    /// <summary>A simulation as CSV.</summary>
    public static string Csv(SimulationResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(SimulationPage.Of(result));
    }

    /// <summary>A simulation as a page. The options may be null.</summary>
    public static Either<Error, string> Html(SimulationResult result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Page(SimulationPage.Of(result), options);
    }

    /// <summary>A refinement as plain text.</summary>
    public static string Text(Refinement result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(RefinementPage.Of(result));
    }

    /// <summary>A refinement as CSV.</summary>
    public static string Csv(Refinement result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(RefinementPage.Of(result));
    }

    /// <summary>A refinement as a page. The options may be null.</summary>
    public static Either<Error, string> Html(Refinement result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Page(RefinementPage.Of(result), options);
    }

    /// <summary>A plan as plain text.</summary>
    public static string Text(TrialPlan result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(PlanPage.Of(result));
    }

    /// <summary>A plan as CSV.</summary>
    public static string Csv(TrialPlan result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(PlanPage.Of(result));
    }

    /// <summary>A plan as a page. The options may be null.</summary>
    public static Either<Error, string> Html(TrialPlan result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Page(PlanPage.Of(result), options);
    }

    /// <summary>Sample sizes as plain text.</summary>
    public static string Text(SampleSize result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return PlainText.Render(SizePage.Of(result));
    }

    /// <summary>Sample sizes as CSV.</summary>
    public static string Csv(SampleSize result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return CsvText.Render(SizePage.Of(result));
    }

    /// <summary>Sample sizes as a page. The options may be null.</summary>
    public static Either<Error, string> Html(SampleSize result, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Page(SizePage.Of(result), options);
    }

    /// <summary>The answer alone, within one screen.</summary>
    internal static string Brief(TrialPlan result) => PlainText.Render(PlanPage.Of(result).Brief(MoreOnRequest));

    /// <inheritdoc cref="Brief(TrialPlan)"/>
    internal static string Brief(SampleSize result) => PlainText.Render(SizePage.Of(result).Brief(MoreOnRequest));

    internal static string Text(CheckList checks) => PlainText.Render(CheckPage.ForTerminal(checks));

    internal static string Csv(CheckList checks) => CsvText.Render(CheckPage.Of(checks));

    internal static string Html(CheckList checks) => HtmlPage.Render(CheckPage.Of(checks));

    internal static string JUnit(CheckList checks) => CheckPage.JUnit(checks);

    private static Either<Error, string> Page(Document document, RunOptions? options) =>
        Cancellable.Run<string>(options, _ => HtmlPage.Render(document));
}
