using FsCheck;
using FsCheck.Fluent;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>What a user might type for a formula: a jumble of its pieces, or a sound one with a slip in it.</summary>
internal sealed record FormulaText(string Text)
{
    private static readonly string[] Pieces =
    [
        .. "xa1.e-+*/^() \n\0é٣\ud83d,".Select(character => $"{character}"),
        "exp(",
        "1e308",
    ];

    public static Arbitrary<FormulaText> Arbitrary =>
        Arb.From(
            Gen.OneOf(Jumble, Slip).Select(text => new FormulaText(text)),
            typed => Simpler.Sublists(typed.Text.ToCharArray()).Select(rest => new FormulaText(new string(rest)))
        );

    private static Gen<string> Jumble =>
        from length in Gen.Choose(0, 11)
        from pieces in Gen.Frequency((8, Gen.Elements(Pieces)), (1, Gen.Choose(0, char.MaxValue).Select(code => $"{(char)code}")))
            .ArrayOf(length)
        select string.Concat(pieces);

    private static Gen<string> Slip =>
        from sound in SmoothFormula.Generate(2, "x", "a").Select(formula => formula.ToString())
        from at in Gen.Choose(0, sound.Length)
        from jumble in Jumble
        select sound.Insert(at, jumble[..Math.Min(jumble.Length, 2)]);

    /// <summary>As a C# literal, since the text may hold characters that do not print.</summary>
    public override string ToString() =>
        $"\"{string.Concat(Text.Select(c => c is >= ' ' and <= '~' and not ('"' or '\\') ? $"{c}" : $"\\u{(int)c:x4}"))}\"";
}
