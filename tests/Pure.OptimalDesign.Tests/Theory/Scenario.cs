using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>A random study, prior and design: any curve, family, link, variance, target and candidates.</summary>
internal sealed record Scenario(Study Study, Prior Prior, ApproximateDesign Design)
{
    /// <summary>Typical values, at which each curve stays well inside (0, 1) for doses up to 4 and so suits every link.</summary>
    private static readonly Dictionary<string, double> Typical = new()
    {
        ["e0"] = 0.25,
        ["emax"] = 0.4,
        ["ed50"] = 1.5,
        ["h"] = 1.6,
        ["b1"] = 0.16,
        ["b2"] = -0.02,
        ["e1"] = 0.02,
        ["delta1"] = 1.3,
        ["delta2"] = 0.6,
        ["u"] = 0.8,
        ["v"] = 1.3,
        ["s"] = 0.5,
        ["t"] = 0.7,
    };

    public static (ResponseFamily Family, Link Link)[] Responses { get; } =
    [
        (ResponseFamily.Normal, Link.Identity),
        (ResponseFamily.Normal, Link.Log),
        (ResponseFamily.Binomial, Link.Logit),
        (ResponseFamily.Binomial, Link.Probit),
        (ResponseFamily.Binomial, Link.Cloglog),
        (ResponseFamily.Binomial, Link.Identity),
        (ResponseFamily.Poisson, Link.Log),
        (ResponseFamily.Poisson, Link.Identity),
        (ResponseFamily.NegativeBinomial, Link.Log),
    ];

    public ResponseModel Model => Study.Model;

    public PriorAtom Atom => Prior.Atoms[0];

    public double Value => Bayesian.Criterion(Study, Prior, Design).Ok().Value;

    public Matrix<double> J => Fisher.OfDesign(Model, Atom.Parameters, Design).Ok();

    public LocalTerms Terms => LocalRisk.Ingredients(Study, Atom, Design).Ok();

    /// <summary>A scenario whose design is conditioned well enough for the tolerances of the properties.</summary>
    /// <param name="random">The source.</param>
    /// <param name="estimator">The estimator; null for D-optimality.</param>
    /// <param name="allocates">Whether some subjects may be allocated already.</param>
    /// <param name="response">The family and link; null for any.</param>
    public static Scenario Draw(
        Random random,
        Estimator? estimator,
        bool allocates = false,
        (ResponseFamily, Link)? response = null
    )
    {
        for (var attempt = 0; attempt < 100; attempt++)
        {
            var scenario = Attempt(
                random,
                estimator,
                allocates,
                response ?? random.Pick([.. Responses, Responses[0], Responses[0]])
            );
            if (scenario.Prior.Atoms.ToArray().All(scenario.IsSound))
                return scenario;
        }

        throw new InvalidOperationException("No well conditioned scenario was drawn.");
    }

    public static Estimator? AnyCriterion(Random random) =>
        random.Pick<Estimator?>(
            null,
            Estimator.Fixed,
            Estimator.Fixed,
            Estimator.SmoothAic,
            Estimator.AicSelection,
            Estimator.OptimalWeights
        );

    public double[] Sensitivity(params double[] doses) => Bayesian.Sensitivity(Study, Prior, Design, doses).Ok().ToArray();

    public Scenario With(Func<StudyDefinition, StudyDefinition> change) => this with { Study = change(Study.Definition).Build() };

    /// <summary>With the design (1 − share) ξ + share ξ_x.</summary>
    public Scenario Towards(double dose, double share) =>
        this with
        {
            Design = new([.. Design.Doses, dose], [.. Design.Weights.Select(weight => weight * (1 - share)), share]),
        };

    private static Scenario Attempt(
        Random random,
        Estimator? estimator,
        bool allocates,
        (ResponseFamily Family, Link Link) response
    )
    {
        var curve =
            random.Next(3) > 0
                ? random.Pick(Catalogue.Names)
                : $"e0 + emax * x / 5 + sin(u * x + {random.Formula(2, "x", "u", "v")}) / 10";
        var variance =
            response.Family == ResponseFamily.Normal && random.Next(2) == 0
                ? random.Pick("s * exp(t * x / 2)", "s * (0.1 + mean)^t", "s + t * mean^2", "0.3 + x")
                : null;
        var definition = new StudyDefinition
        {
            SampleSize = random.Next(20, 300),
            Curve = curve,
            Family = response.Family,
            Link = response.Link,
            Variance = response.Family == ResponseFamily.Normal && variance is null ? random.Between(0.1, 3) : null,
            VarianceFormula = variance,
            Dispersion = response.Family == ResponseFamily.NegativeBinomial ? random.Between(0.5, 5) : null,
            DoseRange = new(curve is "michaelis-menten" && response.Link == Link.Identity ? 0.2 : random.Pick(0, 0, 0.2), 4),
            Allocated =
                allocates && random.Next(2) == 0
                    ? new([0.2, random.Between(1, 4)], [random.Next(1, 30), random.Next(1, 30)])
                    : null,
            Criterion = estimator is null ? CriterionKind.D : CriterionKind.Mse,
            Estimator = estimator ?? Estimator.Fixed,
        };
        var names = definition.Build().Model.Names;
        string[] optional =
        [
            .. names.OrderBy(_ => random.Next()).Take(random.Pick(0, 1, 1, 2, 2, 2, estimator == Estimator.Fixed ? 3 : 1)),
        ];
        double Value(string name) =>
            name != "delta" ? Typical[name]
            : curve is "logistic" ? 0.6
            : curve is "exponential" ? 1.6
            : 0.05;
        var study = (
            definition with
            {
                Optional = [.. optional.Select(name => new OptionalParameter(name, Value(name)))],
                Candidates = random.Next(3) == 0 ? [] : random.Candidates(optional),
                Target = random.Pick<Target>(
                    new EffectiveDose(random.Between(0.2, 0.8)),
                    new TargetDose(random.Between(0.03, 0.1)),
                    new AreaUnderCurve(),
                    new AreaUnderCurve(new(1, 3)),
                    new Prediction(random.Between(0.5, 4.5)),
                    new Effect(random.Between(1, 4)),
                    new TargetFormula($"{names[0]} * {names[^1]} + {random.Formula(1, names)}")
                ),
            }
        ).Build();
        Prior prior = new([
            .. random
                .Shares(random.Pick(1, 2, 3, 5))
                .Select(weight => new PriorAtom(
                    study.Model.Names.Select(name => Value(name) * random.Between(0.8, 1.2)),
                    optional.Select(name => Value(name) * random.Between(-1, 1)),
                    weight
                )),
        ]);
        var (range, points) = (study.Space.Range, names.Length + random.Next(1, 4));
        double[] doses =
        [
            .. Enumerable
                .Range(0, points)
                .Select(i => range.Low + (range.Width * Math.Pow((i + random.NextDouble()) / points, 1.5))),
        ];
        return new(
            study,
            prior,
            new(random.Next(2) == 0 ? doses : [range.Low, .. doses[1..^1], range.High], random.Shares(points))
        );
    }

    /// <summary>Only the conditioning and the target's existence are filtered, so that a wrong formula cannot hide here.</summary>
    private bool IsSound(PriorAtom atom) =>
        Information.Invert(Fisher.OfDesign(Model, atom.Parameters, Design).Ok()) is (_, < 1e4)
        && Estimand.Gradient(Study, atom.Parameters).OrNull()?.L1Norm() is > 1e-3 and < 1e3;
}
