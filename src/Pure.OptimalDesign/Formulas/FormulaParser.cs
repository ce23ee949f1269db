using System.Globalization;
using Pidgin;
using static Pidgin.Parser;

namespace Pure.OptimalDesign.Formulas;

/// <summary>Reads formulas with R's precedence: ^ binds tighter than a sign, and groups to the right.</summary>
internal static class FormulaParser
{
    private static readonly string[] Extremes = ["min", "max", "pmin", "pmax"];
    private static readonly Parser<char, Formula> Whole = Grammar();

    /// <summary>The formula, or a problem with the study's <paramref name="key"/> that gives the column.</summary>
    public static Either<Error, Formula> Parse(string text, string key)
    {
        if (Oversize(text) is { } excess)
            return new Problem(key, excess);
        var result = Whole.Parse(text);
        if (result.Success)
            return result.Value;
        var error = result.Error!;
        var offset = Math.Clamp(error.ErrorOffset, 0, text.Length);
        var found =
            offset == text.Length
                ? "the formula ends too soon"
                : $"unexpected {Words.Quote(StringInfo.GetNextTextElement(text, offset))}";
        var column = offset + 1;
        return new Problem(key, $"syntax error at column {column} of {Words.Quote(text)}: {error.Message ?? found}");
    }

    /// <summary>Checked first, because brackets and powers are where the parser recurses.</summary>
    private static string? Oversize(string text)
    {
        if (text.Length > Limits.FormulaLength)
            return $"the formula has {Words.Count(text.Length)} characters; the limit is {Words.Count(Limits.FormulaLength)}";
        var depth = 0;
        foreach (var character in text)
        {
            depth = Math.Max(
                0,
                depth
                    + (
                        character == '(' ? 1
                        : character == ')' ? -1
                        : 0
                    )
            );
            if (depth > Limits.FormulaDepth)
                return $"the formula's brackets are nested more than {Limits.FormulaDepth} deep, which is the limit";
        }

        return text.AsSpan().Count('^') + text.AsSpan().Count("**") > Limits.FormulaPowers
            ? $"the formula has more than {Limits.FormulaPowers} powers, which is the limit"
            : null;
    }

    private static Parser<char, string> Symbol(string text) => Try(String(text)).Before(SkipWhitespaces);

    private static Parser<char, Formula> Grammar() => SkipWhitespaces.Then(Rec<char, Formula>(Sum)).Before(Parser<char>.End);

    /// <param name="sum">This very parser, which brackets and arguments call again.</param>
    private static Parser<char, Formula> Sum(Parser<char, Formula> sum)
    {
        var digits = Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString();
        var mantissa = Parser<char>.Token(c => char.IsAsciiDigit(c) || c == '.').AtLeastOnceString();
        var exponent = Map(
            string.Concat,
            String("e").Or(String("E")),
            String("-").Or(String("+")).Or(Parser<char>.Return("")),
            digits
        );

        // A word is looked at before it is read, so that a fault in it is reported at its first column.
        var numeral = Map(string.Concat, mantissa, Try(exponent).Or(Parser<char>.Return("")));
        var number = Lookahead(numeral).Bind(text => Number(text).Before(numeral)).Before(SkipWhitespaces);

        var name = Map(
                (first, rest) => first + rest,
                Parser<char>.Token(char.IsLetter),
                Parser<char>.Token(IsInName).ManyString()
            )
            .Before(SkipWhitespaces);
        var bracketed = sum.Between(Symbol("("), Symbol(")"));
        var arguments = sum.SeparatedAtLeastOnce(Symbol(",")).Between(Symbol("("), Symbol(")"));
        var nameOrCall = Lookahead(Map((text, bracket) => (Text: text, IsCall: bracket.HasValue), name, Char('(').Optional()))
            .Bind(word =>
                word.IsCall
                    ? Call(word.Text, name.Then(bracketed), name.Then(arguments))
                    : name.ThenReturn<Formula>(new Formula.Name(word.Text))
            );

        var operand = Lookahead(Parser<char>.Any)
            .Bind(first =>
                first == '(' ? bracketed
                : char.IsLetter(first) ? nameOrCall
                : number
            );
        Parser<char, Formula> Power(Parser<char, Formula> signed) =>
            operand.Bind(left =>
                Symbol("^")
                    .Or(Symbol("**"))
                    .Then(signed)
                    .Select<Formula>(right => new Formula.Binary('^', left, right))
                    .Or(Parser<char>.Return(left))
            );
        var factor = Rec<char, Formula>(signed => Map(Signed, Symbol("-").Or(Symbol("+")).ManyString(), Power(signed)));
        return Chain(Chain(factor, Symbol("*").Or(Symbol("/"))), Symbol("+").Or(Symbol("-")));
    }

    public static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '.';

    private static Parser<char, Formula> Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? Parser<char>.Return<Formula>(new Formula.Number(value))
            : Parser<char>.Fail<Formula>($"{Words.Quote(text)} is not a finite number");

    private static Parser<char, Formula> Call(
        string name,
        Parser<char, Formula> argument,
        Parser<char, IEnumerable<Formula>> arguments
    )
    {
        if (Extremes.Contains(name))
            return arguments.Bind(all => Extreme(name, [.. all]));
        var functions = System.Enum.GetValues<Function>();
        var names = Array.ConvertAll(functions, Words.Spell);
        return Array.IndexOf(names, name) is var index and >= 0
            ? argument.Select(inner => (Formula)new Formula.Call(functions[index], inner))
            : Parser<char>.Fail<Formula>(
                $"{Words.Quote(name)} is not a function; {Words.Suggest(name, [.. names, .. Extremes])}"
            );
    }

    /// <summary>A formula holds for one dose at a time, so min and max are R's pmin and pmax.</summary>
    private static Parser<char, Formula> Extreme(string name, Formula[] arguments)
    {
        var symbol = name.EndsWith("max", StringComparison.Ordinal) ? Formula.Binary.Max : Formula.Binary.Min;
        return arguments.Length > 1
            ? Parser<char>.Return(arguments.Aggregate((left, right) => new Formula.Binary(symbol, left, right)))
            : Parser<char>.Fail<Formula>($"{name} needs two or more arguments, as in {name}(x - e, 0)");
    }

    private static Formula Signed(string signs, Formula operand) =>
        signs.AsSpan().Count('-') % 2 == 0 ? operand : new Formula.Binary('*', new Formula.Number(-1), operand);

    private static Parser<char, Formula> Chain(Parser<char, Formula> operand, Parser<char, string> symbol) =>
        Map(
            (first, rest) => rest.Aggregate(first, (left, next) => next(left)),
            operand,
            Map(Func<Formula, Formula> (text, right) => left => new Formula.Binary(text[0], left, right), symbol, operand).Many()
        );
}
