using System.CommandLine;
using System.Globalization;

namespace Pure.OptimalDesign.Cli;

/// <summary>An option that takes a number. The parser's own numbers follow the locale, and would read 0,5 as 5.</summary>
internal sealed class NumberOption(string name) : System.CommandLine.Option<string>(name)
{
    public static NumberOption Dropout() =>
        new("--dropout")
        {
            Description = "The share of randomised subjects who will give no response, such as 0.15.",
            HelpName = "F",
        };

    public Either<Error, LanguageExt.Option<double>> Of(ParseResult parsed) =>
        parsed.GetValue(this) is not { } text ? LanguageExt.Option<double>.None
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? LanguageExt.Option<double>.Some(number)
        : new Problem("", $"must be a number such as 0.15, not {Words.Quote(text)}", Name);
}
