namespace Pure.OptimalDesign;

/// <summary>Who reads a message. A caller of the library and a user of the command know the same things by different names.</summary>
internal sealed class Audience
{
    private readonly bool isCommand;

    private Audience(bool isCommand) => this.isCommand = isCommand;

    public static Audience Library { get; } = new(isCommand: false);

    /// <summary>Also the reader of a page or of a saved result, which are the same wherever they were made.</summary>
    public static Audience Command { get; } = new(isCommand: true);

    public string Plan => Pick("ModelAveraging.Plan", "\"puredesign plan\"");

    public string Refine => Pick("ModelAveraging.Refine", "\"puredesign refine\"");

    public string Size => Pick("ModelAveraging.Size", "\"puredesign size\"");

    public string Simulate => Pick("ModelAveraging.Simulate", "\"puredesign simulate\"");

    public string SimulateOptimal => Pick("ModelAveraging.Simulate with IncludeOptimal", "\"puredesign simulate --optimal\"");

    public string Rmse => Pick("SizeRequest.Rmse", "--rmse");

    public string Dropout => Pick("SizeRequest.Dropout", "--dropout");

    public string PlanDropout => Pick("PlanRequest.Dropout", "--dropout");

    public string Sheet => Pick("DataSelection.Sheet", "--sheet");

    public string Dose => Pick("DataSelection.Dose", "--dose");

    public string Response => Pick("DataSelection.Response", "--response");

    public string Total => Pick("DataSelection.Total", "--total");

    public string Others => Pick("DataSelection.Others", "--others");

    public string Where => Pick("DataSelection.Where", "--where");

    public string Covariates => Pick("DataSelection.Covariates", "--covariates");

    public string Categorical => Pick("DataSelection.Categorical", "--categorical");

    public string Exposure => Pick("DataSelection.Exposure", "--exposure");

    public string Covariance => Pick("DataSelection.CovarianceFile", "--covariance");

    public string PlaceboAdjusted => Pick("DataSelection.IsPlaceboAdjusted", "--placebo-adjusted");

    public string Pick(string library, string command) => isCommand ? command : library;
}

/// <summary>A message that names something in the reader's own terms.</summary>
internal delegate string Phrase(Audience to);

/// <summary>A message, worded for each <see cref="Audience"/>.</summary>
internal readonly record struct Wording(string ForLibrary, string ForCommand)
{
    public static implicit operator Wording(string plain) => new(plain, plain);

    public static Wording Of(Phrase phrase) => new(phrase(Audience.Library), phrase(Audience.Command));

    public string For(Audience reader) => reader.Pick(ForLibrary, ForCommand);
}
