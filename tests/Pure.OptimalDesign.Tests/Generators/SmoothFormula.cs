using System.Globalization;
using FsCheck;
using FsCheck.Fluent;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// A formula that is smooth, and moderate for moderate arguments, whatever its operands. It may call any function.
/// </summary>
/// <param name="Form">Its text, with {0} and {1} in place of the operands.</param>
/// <param name="Operands">None for a name or a number.</param>
internal sealed record SmoothFormula(string Form, params SmoothFormula[] Operands)
{
    private static readonly string[] Constants = ["0.5", "2", "1.25"];

    private static readonly string[] Forms =
    [
        "({0} + {1})",
        "({0} - {1})",
        "({0} * {1})",
        "({0} / (1 + ({1})^2))",
        "(-{0})",
        "sin({0})^3",
        "(2 + cos({0}))^-2",
        "(1.5 + sin({0}))^cos({1})",
        "exp(sin({0}))",
        "expm1(cos({0}))",
        "log(1 + ({0})^2)",
        "log2(2 + sin({0}))",
        "log10(2 + cos({0}))",
        "log1p(({0})**2)",
        "sqrt(1 + ({0})^2)",
        "abs(sin({0}) - 2)",
        "tan(sin({0}))",
        "asin(sin({0}) / 2)",
        "acos(cos({0}) / 2)",
        "atan({0})",
        "sinh(sin({0}))",
        "cosh(cos({0}))",
        "tanh({0})",
        "plogis({0})",
        "pnorm({0})",
    ];

    public static Arbitrary<SmoothFormula> UpToDepth(int depth, params string[] names) =>
        Arb.From(Gen.Choose(1, depth).SelectMany(drawn => Generate(drawn, names)), formula => formula.Shrink());

    public static Gen<SmoothFormula> Generate(int depth, params string[] names) =>
        depth == 0
            ? Gen.Frequency((1, Gen.Elements(Constants)), (4, Gen.Elements(names))).Select(leaf => new SmoothFormula(leaf))
            : from form in Gen.Elements(Forms)
              from first in Generate(depth - 1, names)
              from secondDepth in Gen.Choose(0, depth - 1)
              from second in Generate(secondDepth, names)
              select form.Contains("{1}", StringComparison.Ordinal) ? new SmoothFormula(form, first, second) : new(form, first);

    /// <summary>Each operand alone, then the formula with one operand shrunk.</summary>
    public IEnumerable<SmoothFormula> Shrink() =>
        Operands.Concat(Simpler.Items(Operands, operand => operand.Shrink()).Select(parts => new SmoothFormula(Form, parts)));

    public override string ToString() => string.Format(CultureInfo.InvariantCulture, Form, [.. Operands]);
}
