using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>A whole study under the keys of its file. Draws are written out, so it refers to no other file.</summary>
internal static class StudyWriter
{
    public static JsonObject Json(Study study)
    {
        var d = study.Definition;

        // A key that a release did not have is left out at its default, so that the studies in its results keep their digests.
        var defaults = new StudyDefinition();
        return new JsonObject
        {
            ["format"] = Product.Format,
            ["title"] = d.Title,
            ["n"] = d.SampleSize,
            ["model"] = new JsonObject
            {
                ["curve"] = study.Form.Match<string?>(nested: () => d.Curve, separate: () => null),
                ["constants"] = IfAny(Values(d.Constants)),
                ["by"] = By(d.By),
                ["family"] = Words.Spell(d.Family),
                ["link"] = Words.Spell(study.Model.Link.Kind),
                ["variance"] = d.VarianceFormula is { } formula ? formula : (JsonNode?)d.Variance,
                ["sd"] = d.StandardDeviation,
                ["dispersion"] = d.Dispersion,
                ["overdispersion"] = d.Overdispersion ? true : null,
            }.Present(),
            ["curves"] = IfAny(Table(d.Curves, curve => curve.Name, Json)),
            ["effect"] = d.Effect is null ? null : Json(d.Effect),
            ["doses"] = IfAny(
                new JsonObject
                {
                    ["range"] = Json(d.DoseRange),
                    ["levels"] = d.DoseLevels is null ? null : Numbers(d.DoseLevels),
                    ["arms"] = d.Arms is null ? null : Array(d.Arms, FactorKeys.Json),
                    ["min_weight"] =
                        d.MinWeights.Count == 0
                            ? null
                            : Array(
                                d.MinWeights,
                                floor =>
                                    new JsonObject { ["dose"] = floor.Dose, ["weight"] = floor.Weight }.WithFactors(
                                        floor.Where,
                                        after: "dose",
                                        "where"
                                    )
                            ),
                    ["max_points"] = d.MaxPoints,
                    ["allocated"] = d.Allocated is null ? null : Json(d.Allocated),
                    ["step"] = d.DoseStep,
                    ["min_subjects"] = d.MinSubjects,
                    ["max_block"] = d.MaxBlock == defaults.MaxBlock ? null : d.MaxBlock,
                }
            ),
            ["factors"] = IfAny(Table(d.Factors, factor => factor.Name, FactorKeys.Json)),
            ["comparator"] = d.Comparator is var (name, mean)
                ? new JsonObject { ["name"] = name, ["mean"] = mean is null ? null : Json(mean) }.Present()
                : null,
            ["target"] = d.Target is null ? null : TargetKeys.Write(d.Target),
            ["optional"] = IfAny(
                Table(
                    d.Optional,
                    one => one.Name,
                    one =>
                        new JsonObject
                        {
                            ["fixed_at"] = one.FixedAt,
                            ["deviation"] = one.Deviation is null ? null : Json(one.Deviation),
                        }.Present()
                )
            ),
            ["prior"] = IfAny(Prior(d.Prior, d.Draws)),
            ["candidates"] = study.Form.Match<JsonNode?>(nested: () => Json(study.Candidates), separate: () => null),
            ["criterion"] = new JsonObject
            {
                ["kind"] = Words.Spell(d.Criterion),
                ["estimator"] = Words.Spell(d.Estimator),
                ["tempering"] = d.Tempering,
                ["among"] = d.Among == defaults.Among ? null : Words.Spell(d.Among),
                ["over_prior"] = Words.Spell(d.OverPrior),
            }.Present(),
            ["test"] = TestKeys.Write(d.Test),
            ["designs"] = IfAny(Table(d.Designs, listed => listed.Name, listed => Json(listed.Design))),
            ["bounds"] = Bounds(d.Bounds),
            ["labels"] = IfAny(Table(d.Labels.All, label => label.Key, label => label.Text)),
            ["simulation"] = new JsonObject
            {
                ["runs"] = d.Runs,
                ["seed"] = d.Seed,
                ["truths"] = d.ListsTruths ? Array(study.Form.Truths(d), Json) : null,
                ["likelihood_scale"] = d.LikelihoodScale,
                ["surprise"] = d.Surprise == defaults.Surprise ? null : d.Surprise,
            }.Present(),
        }.Present();
    }

    public static JsonObject Json(ApproximateDesign design) =>
        new JsonObject { ["doses"] = Numbers(design.Doses), ["weights"] = Numbers(design.Weights) }.WithFactors(design.Arms);

    public static JsonObject Json(ExactDesign design) =>
        new JsonObject { ["doses"] = Numbers(design.Doses), ["counts"] = Numbers(design.Counts) }.WithFactors(design.Arms);

    public static JsonArray? Json(Interval? interval) => interval is null ? null : new(interval.Low, interval.High);

    public static JsonArray Json(CandidateSet candidates) =>
        Array(
            candidates.Candidates,
            candidate => new JsonObject
            {
                ["name"] = candidate.Name,
                ["estimates"] = Array(candidate.Estimates, name => name),
                ["weight"] = candidate.Weight,
            }
        );

    private static JsonObject Json(CurveDefinition curve) =>
        new JsonObject
        {
            ["curve"] = curve.Curve,
            ["constants"] = IfAny(Values(curve.Constants)),
            ["by"] = By(curve.By),
            ["bounds"] = Bounds(curve.Bounds),
            ["weight"] = curve.Weight,
            ["prior"] = curve is { HasPrior: true, Guesses: null }
                ? Prior(curve.Prior ?? new Dictionary<string, Marginal>(), curve.Draws)
                : null,
            ["guess"] = curve.Guesses is null
                ? null
                : Array(curve.Guesses, guess => new JsonObject { ["dose"] = guess.Dose, ["share"] = guess.Share }),
            ["probability"] = curve.Probability,
        }.Present();

    private static JsonObject Json(EffectSize effect) =>
        new JsonObject
        {
            ["placebo"] = effect.Placebo,
            ["max"] = Json(effect.Sizes),
            ["scale"] = effect.Scale is { } scale ? Words.Spell(scale) : null,
        }.Present();

    private static JsonObject Json(CurveTruth truth)
    {
        var values = Values(truth.Parameters);
        if (truth.Curve.Length > 0)
            values.Insert(0, "curve", truth.Curve);
        return values;
    }

    private static JsonObject Prior(
        IReadOnlyDictionary<string, Marginal> marginals,
        IReadOnlyDictionary<string, IReadOnlyList<double>> draws
    )
    {
        var prior = Table(marginals, one => one.Key, one => Json(one.Value));
        prior["draws"] = IfAny(Table(draws, column => column.Key, column => JsonColumn.Of(column.Value)));
        return prior.Present();
    }

    private static JsonObject? By(IReadOnlyDictionary<string, string> by) => IfAny(Table(by, one => one.Key, one => one.Value));

    private static JsonObject? Bounds(IReadOnlyDictionary<string, Interval> bounds) =>
        IfAny(Table(bounds, one => one.Key, one => Json(one.Value)));

    private static JsonObject Values(IReadOnlyDictionary<string, double> values) =>
        Table(values, one => one.Key, one => one.Value);

    private static JsonObject? IfAny(JsonObject table) => table.Present().Count > 0 ? table : null;

    private static JsonNode Json(Marginal marginal) =>
        marginal is { IsContinuous: false, Values.Count: 1 }
            ? marginal.Values[0]
            : new JsonObject
            {
                [Words.Spell(marginal.Kind)] = Numbers(marginal.Values),
                ["weights"] = marginal.Weights is { } weights ? Numbers(weights) : null,
                ["nodes"] = marginal.Nodes,
            }.Present();
}
