using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A study with separate curves on [0, 4] and a design for it. It prints as a study file, and shrinks by its curves.</summary>
/// <param name="Model">The keys of [model].</param>
/// <param name="Target">The keys of [target].</param>
/// <param name="Fitted">The curves that are fitted.</param>
/// <param name="True">The curves that may be true, each with its prior.</param>
/// <param name="Design">The keys of the design, and of any subjects who are allocated already.</param>
internal sealed record SeparateStudy(string Model, string Target, string[] Fitted, string[] True, string Design)
{
    private static readonly string[] Models =
    [
        "variance = 0.3",
        "variance = 0.3, link = 'log'",
        "family = 'binomial'",
        "family = 'binomial', link = 'probit'",
        "family = 'binomial', link = 'cloglog'",
        "family = 'poisson'",
        "family = 'negative-binomial', dispersion = 2",
    ];

    private static readonly string[] Targets =
    [
        "kind = 'ed', alpha = 0.6",
        "kind = 'ed', alpha = 0.5, of = 'peak'",
        "kind = 'ed', alpha = 0.4, scale = 'response'",
        "kind = 'target-dose', delta = 0.7",
        "kind = 'auc', scale = 'response'",
        "kind = 'effect', at = 1.7",
        "kind = 'prediction', at = 2.2, scale = 'response'",
        "kind = 'formula', formula = 'exp(e0)'",
    ];

    private static readonly string[] Curves =
    [
        "curve = 'emax'",
        "curve = 'quadratic'",
        "curve = 'log-linear'",
        "curve = 'exponential'",
        "curve = 'sigmoid-emax'",
        "curve = 'logistic'",
        "curve = 'beta'",
        "curve = 'e0 + a * tanh(x / b)', bounds.b = [0.1, 8]",
    ];

    private static readonly string[] Truths =
    [
        "curve = 'emax', prior.ed50.values = [0.4, 1.3]",
        "curve = 'quadratic', prior.b2 = -0.15",
        "curve = 'sigmoid-emax', prior = { ed50 = 1.2, h = 2.5 }",
        "curve = 'beta', prior = { delta1 = 0.8, delta2 = 0.4 }",
        "curve = 'emax', prior.ed50 = { uniform = [0.5, 2], nodes = 70 }",
    ];

    public static Arbitrary<SeparateStudy> Any =>
        Arb.From(
            from model in Gen.Elements(Models)
            from target in Gen.Elements(Targets)
            from fitted in Some(Curves)
            where CanMove(target, fitted)
            from truths in Some(Truths)
            from counts in Gen.Choose(5, 30).ArrayOf(6)
            from allocated in Gen.Elements("", "\ndoses.allocated = { doses = [0, 3], counts = [10, 20] }")
            select new SeparateStudy(
                model,
                target,
                fitted,
                truths,
                $"designs.own = {{ doses = [0, 0.3, 0.9, 1.6, 2.7, 4], counts = [{string.Join(", ", counts)}] }}{allocated}"
            ),
            study =>
                Fewer(study.Fitted)
                    .Where(fitted => CanMove(study.Target, fitted))
                    .Select(fitted => study with { Fitted = fitted })
                    .Concat(Fewer(study.True).Select(truths => study with { True = truths }))
        );

    public Scenario Scenario
    {
        get
        {
            var study = StudyFile.Parse(ToString()).Ok();
            return Scenario.Of(study, study.Definition.Designs[0].Design);
        }
    }

    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"n = 200\nmodel = {{ {Model} }}\ntarget = {{ {Target} }}\ndoses.range = [0, 4]\neffect = {{ placebo = -1, max = 1.4 }}\n{Design}",
                .. Fitted.Select((curve, i) => $"curves.fitted{i} = {{ {curve} }}"),
                .. True.Select((curve, i) => $"curves.true{i} = {{ weight = 0, {curve} }}"),
            ]
        );

    /// <summary>A log-linear curve has no parameter for its shape, so a study that asks for its ED alone is refused.</summary>
    private static bool CanMove(string target, string[] fitted) =>
        fitted is not ["curve = 'log-linear'"] || !target.StartsWith("kind = 'ed'", StringComparison.Ordinal);

    private static Gen<string[]> Some(string[] all) =>
        from count in Gen.Choose(1, 3)
        from shuffled in Gen.Shuffle(all)
        select shuffled[..count];

    private static IEnumerable<string[]> Fewer(string[] curves) =>
        curves.Length == 1 ? [] : curves.Select(dropped => Array.FindAll(curves, curve => curve != dropped));
}
