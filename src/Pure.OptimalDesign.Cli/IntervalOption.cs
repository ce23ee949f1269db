using Pure.OptimalDesign.Estimation;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The option that picks the method of the target's interval.</summary>
internal sealed class IntervalOption
{
    private static readonly IntervalMethod[] Methods = Enum.GetValues<IntervalMethod>();

    public Option<string> Option { get; } =
        new("--interval")
        {
            HelpName = "METHOD",
            Description = "tail-area (the default) follows the likelihood; buckland is symmetric, and can cover far less.",
        };

    public Either<Error, IntervalMethod> Of(ParseResult parsed)
    {
        var name = parsed.GetValue(Option) ?? Words.Spell(default(IntervalMethod));
        var names = Array.ConvertAll(Methods, Words.Spell);
        var position = Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        return position >= 0
            ? Methods[position]
            : new Problem(Option.Name, $"there is no method {Words.Quote(name)}; {Words.Suggest(name, names)}");
    }
}
