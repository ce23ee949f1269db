using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.SavedResults;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The options that name the columns of a data file.</summary>
internal sealed class DataOptions
{
    public Option<string> Dose { get; } =
        new("--dose") { Description = "The data's column of doses, if it is not called dose.", HelpName = "NAME" };

    public Option<string> Response { get; } =
        new("--response") { Description = "The data's column of responses, if it is not called response.", HelpName = "NAME" };

    /// <summary>Hands the data file to the work; or null, if there is no path.</summary>
    public Either<Error, Outcome> With(string? path, ParseResult parsed, Func<DataInput?, Either<Error, Outcome>> work) =>
        path is not null
            ? InputFile
                .Read(path, DataFile.LimitInMegabytes)
                .Bind(bytes => work(new(new("data", path, bytes), parsed.GetValue(Dose), parsed.GetValue(Response))))
        : (parsed.GetValue(Dose) ?? parsed.GetValue(Response)) is not null
            ? new Problem("--data", "--dose and --response name columns of a data file, but none is given")
        : work(null);
}
