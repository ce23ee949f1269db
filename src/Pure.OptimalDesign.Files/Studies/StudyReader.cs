using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files.Studies;

/// <summary>
/// Turns a document's keys into a <see cref="StudyDefinition"/>. Where a value is faulty, a harmless one stands in for it,
/// so that the study's own checks can still find the other problems.
/// </summary>
internal static class StudyReader
{
    public static StudyDefinition Read(Field root)
    {
        root.WithKeys(
            "$schema",
            "format",
            "title",
            "n",
            "model",
            "curves",
            "effect",
            "doses",
            "factors",
            "comparator",
            "target",
            "optional",
            "prior",
            "candidates",
            "criterion",
            "test",
            "designs",
            "bounds",
            "simulation",
            "labels"
        );
        var model = root["model"]
            .WithKeys("curve", "constants", "by", "family", "link", "variance", "sd", "dispersion", "overdispersion");
        var doses = root["doses"]
            .WithKeys("range", "levels", "arms", "min_weight", "max_points", "allocated", "step", "min_subjects", "max_block");
        var labels = root["labels"].WithKeys("dose", "response", "subjects", "target");
        var criterion = root["criterion"].WithKeys("kind", "estimator", "tempering", "among", "over_prior");
        var simulation = root["simulation"].WithKeys("runs", "seed", "truths", "likelihood_scale", "surprise");
        var defaults = new StudyDefinition();
        var hasCurves = root["curves"].Entries().Length > 0;
        var isFormula = model["variance"].Element?.Value is string;
        return new()
        {
            Title = root["title"].Text() ?? "",
            SampleSize = root["n"].Count(),
            Curve = model["curve"].Text() ?? "",
            Constants = model["constants"].Named(NumberOrOne),
            By = ReadBy(model["by"]),
            Curves = [.. root["curves"].Entries().Select(entry => ReadCurve(entry.Name, entry.Field))],
            Effect = root["effect"].IsPresent ? ReadEffect(root["effect"].WithKeys("placebo", "max", "scale")) : null,
            Family = model["family"].Choice<ResponseFamily>() ?? default,
            Link = model["link"].Choice<Link>(),
            Variance = isFormula ? null : model["variance"].Number(),
            StandardDeviation = model["sd"].Number(),
            VarianceFormula = isFormula ? model["variance"].Text() : null,
            Dispersion = model["dispersion"].Number(),
            Overdispersion = model["overdispersion"].Truth() ?? false,
            DoseRange = ReadInterval(doses["range"]),
            DoseLevels = doses["levels"].Numbers(),
            Arms = doses["arms"].IsPresent ? Array.ConvertAll(doses["arms"].Items(), FactorKeys.ReadAllowed) : null,
            Factors = [.. root["factors"].Entries().Select(entry => FactorKeys.ReadFactor(entry.Name, entry.Field))],
            Comparator = root["comparator"].IsPresent ? ReadComparator(root["comparator"].WithKeys("name", "mean")) : null,
            MinWeights = [.. doses["min_weight"].Items().Select(ReadFloor).OfType<MinWeight>()],
            MaxPoints = doses["max_points"].Count(),
            Allocated = doses["allocated"].IsPresent
                ? ReadCounts(doses["allocated"].WithKeys("doses", "factors", "counts"))
                : null,
            DoseStep = doses["step"].Number(),
            MinSubjects = doses["min_subjects"].Count(),
            MaxBlock = doses["max_block"].Count() ?? defaults.MaxBlock,
            Labels = new()
            {
                Dose = labels["dose"].Text(),
                Response = labels["response"].Text(),
                Subjects = labels["subjects"].Text(),
                Target = labels["target"].Text(),
            },
            Target = root["target"].IsPresent ? TargetKeys.Read(root["target"]) : null,
            Optional = [.. root["optional"].Entries().Select(entry => ReadOptional(entry.Name, entry.Field))],
            Prior = ReadMarginals(root["prior"]),
            Draws = ReadDraws(root["prior"]),
            Candidates = ReadCandidates(root["candidates"].Items()),
            Criterion = criterion["kind"].Choice<CriterionKind>() ?? default,
            StatedEstimator = criterion["estimator"].Choice<Estimator>(),
            Among = criterion["among"].Choice<Among>() ?? default,
            Tempering = criterion["tempering"].Number(),
            OverPrior = criterion["over_prior"].Choice<OverPrior>() ?? default,
            Test = TestKeys.Read(root["test"]),
            Designs = [.. root["designs"].Entries().Select(entry => ReadListed(entry.Name, entry.Field)).OfType<NamedDesign>()],
            Bounds = ReadBounds(root["bounds"]),
            Runs = simulation["runs"].Count() ?? defaults.Runs,
            Seed = simulation["seed"].Whole() ?? defaults.Seed,
            Truths = hasCurves ? [] : [.. simulation["truths"].Items().Select(truth => truth.Named(NumberOrOne))],
            CurveTruths = hasCurves ? [.. simulation["truths"].Items().Select(ReadTruth)] : [],
            LikelihoodScale = simulation["likelihood_scale"].Number() ?? defaults.LikelihoodScale,
            Surprise = simulation["surprise"].Number() ?? defaults.Surprise,
        };
    }

    /// <summary>A design from its doses, with weights, counts or neither.</summary>
    public static ApproximateDesign? ReadDesign(Field design)
    {
        if (!design["weights"].IsPresent && design["counts"].IsPresent)
            return ReadCounts(design)?.ToShares();
        var arms = FactorKeys.ReadArms(design);
        var weights = design["weights"].Numbers();
        return arms is null ? null : design.Accept(ApproximateDesign.From(arms, weights, design.Key));
    }

    public static ExactDesign? ReadCounts(Field design) =>
        (FactorKeys.ReadArms(design), design["counts"].Required().Counts()) is ({ } arms, { } counts)
            ? design.Accept(ExactDesign.From(arms, counts, design.Key))
            : null;

    public static double NumberOrOne(Field field) => field.Required().Number() ?? 1;

    public static Interval? ReadInterval(Field field) => field.Pair() is var (low, high) ? new(low, high) : null;

    private static CurveDefinition ReadCurve(string name, Field curve) =>
        new(
            name,
            curve.WithKeys("curve", "constants", "by", "bounds", "weight", "prior", "guess", "probability")["curve"].Text() ?? ""
        )
        {
            Constants = curve["constants"].Named(NumberOrOne),
            By = ReadBy(curve["by"]),
            Bounds = ReadBounds(curve["bounds"]),
            Weight = curve["weight"].Number(),
            Prior = curve["prior"].IsPresent ? ReadMarginals(curve["prior"]) : null,
            Draws = ReadDraws(curve["prior"]),
            Guesses = curve["guess"].IsPresent ? Array.ConvertAll(curve["guess"].Items(), ReadGuess) : null,
            Probability = curve["probability"].Number(),
        };

    private static Dictionary<string, string> ReadBy(Field by) => by.Named(factor => factor.Text() ?? "");

    private static Comparator ReadComparator(Field comparator) =>
        new(
            comparator["name"].Required().Text() ?? "comparator",
            comparator["mean"].IsPresent ? ReadMarginal(comparator["mean"]) : null
        );

    private static Guess ReadGuess(Field guess) =>
        new(NumberOrOne(guess.WithKeys("dose", "share")["dose"]), guess["share"].Required().Number() ?? 0.5);

    private static EffectSize ReadEffect(Field effect)
    {
        var sizes = ReadMarginal(effect["max"]);
        var isKnown = sizes is { IsContinuous: false, Values.Count: 1, Weights: null };
        return new(effect["placebo"].Number() ?? 0, isKnown ? sizes.Values[0] : 0)
        {
            MaxPrior = isKnown ? null : sizes,
            Scale = effect["scale"].Choice<TargetScale>(),
        };
    }

    private static CurveTruth ReadTruth(Field truth) =>
        new(
            truth["curve"].Required().Text() ?? "",
            truth
                .Entries()
                .Where(entry => entry.Name != "curve")
                .ToDictionary(entry => entry.Name, entry => NumberOrOne(entry.Field))
        );

    private static Dictionary<string, Interval> ReadBounds(Field bounds) =>
        bounds.Named(ends => ReadInterval(ends) ?? new(-1e300, 1e300));

    private static Dictionary<string, Marginal> ReadMarginals(Field prior) =>
        prior
            .Entries()
            .Where(entry => entry.Name != "draws")
            .ToDictionary(entry => entry.Name, entry => ReadMarginal(entry.Field));

    /// <summary>The name of a file gives none here; see <see cref="StudySource"/>.</summary>
    private static Dictionary<string, IReadOnlyList<double>> ReadDraws(Field prior) =>
        prior["draws"].Element?.Value is string
            ? []
            : prior["draws"].Named(IReadOnlyList<double> (column) => column.Numbers() ?? []);

    private static MinWeight? ReadFloor(Field floor) =>
        (floor.WithKeys("dose", "weight", "where")["dose"].Required().Number(), floor["weight"].Required().Number())
            is ({ } dose, { } weight)
            ? new(dose, weight) { Where = FactorKeys.ReadValues(floor["where"]) }
            : null;

    private static NamedDesign? ReadListed(string name, Field design)
    {
        if (design.WithKeys("doses", "factors", "weights", "counts")["weights"].IsPresent && design["counts"].IsPresent)
            design["counts"].Report("give weights or counts, not both");
        return ReadDesign(design) is { } shares ? new(name, shares) : null;
    }

    private static OptionalParameter ReadOptional(string name, Field optional) =>
        new(
            name,
            NumberOrOne(optional.WithKeys("fixed_at", "deviation")["fixed_at"]),
            optional["deviation"].IsPresent ? ReadMarginal(optional["deviation"]) : null
        );

    private static Marginal ReadMarginal(Field field)
    {
        if (field.Element?.List is not null)
            field.Report("write several values as { values = [...] }, and an interval as { uniform = [low, high] }");
        if (field.Element?.Table is not { } table)
            return Marginal.Point(field.Element?.List is null ? NumberOrOne(field) : 1);
        string[] forms = ["values", "uniform", "normal", "lognormal"];
        if (forms.Where(table.ContainsKey).ToArray() is not [var form])
        {
            field.WithKeys([.. forms, "weights", "nodes"]).Report($"needs exactly one of {Words.List(forms)}");
            return Marginal.Point(1);
        }

        if (form == "values")
            return field.WithKeys(form, "weights")[form].Numbers() is { } values
                ? Marginal.Discrete(values, field["weights"].Numbers())
                : Marginal.Point(1);
        var nodes = field.WithKeys(form, "nodes")["nodes"].Count();
        var (first, second) = field[form].Pair() ?? (1, 2);
        return form == "uniform" ? Marginal.Uniform(first, second, nodes)
            : form == "normal" ? Marginal.Normal(first, second, nodes)
            : Marginal.Lognormal(first, second, nodes);
    }

    /// <summary>Weights are given for every candidate or for none, which makes them equal.</summary>
    private static Candidate[] ReadCandidates(Field[] candidates)
    {
        var areWeighted = Array.Exists(candidates, candidate => candidate["weight"].IsPresent);
        return
        [
            .. candidates.Select(
                (candidate, i) =>
                    new Candidate(
                        candidate.WithKeys("name", "estimates", "weight")["name"].Text() ?? Candidate.NameAt(i),
                        candidate["estimates"].Required().Items().Select(name => name.Text()).OfType<string>(),
                        (areWeighted ? candidate["weight"].Required().Number() : null) ?? (1.0 / candidates.Length)
                    )
            ),
        ];
    }
}
