using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The options that pick the sheet, the columns and the rows of a data file.</summary>
internal sealed class DataOptions
{
    private readonly Option<string> dose = Name("--dose", "The data's column of doses, if it is not called dose.");
    private readonly Option<string> response = Name(
        "--response",
        "The data's column of responses, if it is not called response; or several columns of replicates, as A,B,C."
    );
    private readonly Option<string> total = Name("--total", "For binomial groups, the column of their totals.");
    private readonly Option<string> others = Name("--others", "For binomial groups, the column of those who did not respond.");
    private readonly Option<string> sheet = Name("--sheet", "The sheet of a workbook.");
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Read only the rows with this value in this column. It may be repeated.",
        HelpName = "NAME=VALUE",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> covariates = new("--covariates")
    {
        Description = "For normal responses, the columns to adjust for. One that holds text is a factor.",
        HelpName = "A,B",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> categorical = new("--categorical")
    {
        Description = "Covariates that are factors, though they are written as numbers, such as the codes of sites.",
        HelpName = "A,B",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> exposure = Name(
        "--exposure",
        "For counts, the column of follow-up times, by which each mean is multiplied."
    );
    private readonly Option<string> covariance = new("--covariance")
    {
        Description = "For data with the columns dose and estimate, their covariance: a square table under a row of the doses.",
        HelpName = "FILE",
    };
    private readonly Option<bool> placeboAdjusted = new("--placebo-adjusted")
    {
        Description = "The estimates are differences from the lowest dose of the range, which has no row.",
    };

    public Option[] All =>
        [dose, response, total, others, where, sheet, covariates, categorical, exposure, covariance, placeboAdjusted];

    /// <summary>Hands the data file to the work; or null, if there is no path.</summary>
    public Either<Error, Outcome> With(string? path, ParseResult parsed, Func<DataInput?, Either<Error, Outcome>> work)
    {
        if (path is null)
        {
            return Array.Find(All, option => parsed.GetResult(option) is { Implicit: false }) is { } idle
                ? new Problem("--data", $"{idle.Name} picks a part of a data file, but none is given")
                : work(null);
        }

        var conditions = Array.ConvertAll(parsed.GetValue(where) ?? [], condition => condition.Split('=', 2));
        if (Array.Find(conditions, parts => parts is not [{ Length: > 0 }, _]) is { } malformed)
            return new Problem(
                "--where",
                $"must be NAME=VALUE, as in compound=A, not {Words.Quote(string.Join('=', malformed))}"
            );
        var selection = new DataSelection
        {
            Sheet = parsed.GetValue(sheet),
            Dose = parsed.GetValue(dose),
            Response = parsed.GetValue(response),
            Total = parsed.GetValue(total),
            Others = parsed.GetValue(others),
            Where = Array.ConvertAll(conditions, parts => (parts[0], parts[1])),
            Covariates = parsed.GetValue(covariates) ?? [],
            Categorical = parsed.GetValue(categorical) ?? [],
            Exposure = parsed.GetValue(exposure),
            CovarianceFile = parsed.GetValue(covariance),
            IsPlaceboAdjusted = parsed.GetValue(placeboAdjusted),
        };
        return DataInput.Load(path, selection).Bind(file => work(file));
    }

    private static Option<string> Name(string option, string description) =>
        new(option) { Description = description, HelpName = "NAME" };
}
