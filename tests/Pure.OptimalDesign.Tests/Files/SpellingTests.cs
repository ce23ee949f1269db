using NJsonSchema;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R38")]
public sealed class SpellingTests
{
    private const string Standard = """
        {
          "model": {
            "curve": "sigmoid-emax", "family": "negative-binomial", "link": "log", "dispersion": 2, "constants": { "e0": 1 }
          },
          "target": { "kind": "formula", "formula": "emax / ed50 + 1e0" },
          "optional": { "emax": { "fixed_at": 1 } },
          "prior": { "emax": 2, "draws": { "ed50": [1, 2] } },
          "candidates": [{ "estimates": [] }, { "estimates": ["emax"] }],
          "criterion": { "kind": "mse", "estimator": "smooth-aic", "over_prior": "mean" },
          "bounds": { "emax": [0, 9] },
          "simulation": { "truths": [{ "emax": 1, "ed50": 2, "h": 1 }] }
        }
        """;

    [Fact]
    public async Task DoseFindings_names_and_choices_in_any_letter_case_give_the_same_study()
    {
        var other = Standard
            .Replace("sigmoid-emax", "sigEmax", StringComparison.Ordinal)
            .Replace("\"emax", "\"eMax", StringComparison.Ordinal)
            .Replace("ed50", "ED50", StringComparison.Ordinal)
            .Replace("\"e0", "\"E0", StringComparison.Ordinal)
            .Replace("\"kind\": \"formula", "\"kind\": \"Formula", StringComparison.Ordinal);
        foreach (var choice in (string[])["negative-binomial", "log", "mse", "smooth-aic", "mean"])
            other = other.Replace(choice, choice.ToUpperInvariant(), StringComparison.Ordinal);
        Assert.Equal(StudyFile.ToJson(StudyFile.Parse(Standard).Ok()), StudyFile.ToJson(StudyFile.Parse(other).Ok()));
        var schema = await JsonSchema.FromFileAsync(Repository.PathOf("specs", "schemas", "study.schema.json"));
        Assert.Empty(schema.Validate(other));
        Assert.NotEmpty(schema.Validate(other.Replace("\"LOG\"", "\"LOGS\"", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("linlog", "log-linear")]
    [InlineData("betaMod", "beta")]
    [InlineData("Emax", "emax")]
    public void A_curve_is_known_by_either_name(string given, string standard) =>
        Assert.Equal(standard, StudyFile.Parse($"[model]\ncurve = '{given}'").Ok().Definition.Curve);

    [Theory]
    [InlineData("curve = 'eMax * x / (emax + x)'\n[prior]\neMax = 1\nemax = 2", "eMax emax")]
    [InlineData("curve = 'linear'\nvariance = 'Delta^2'\n[prior]\nDelta = 1", "e0 delta Delta")]
    public void The_names_in_a_users_formula_keep_their_letter_case(string model, string parameters) =>
        Assert.Equal(parameters.Split(' '), StudyFile.Parse($"[model]\n{model}").Ok().Model.Parameters.ToArray());

    [Fact]
    public void Two_spellings_of_one_parameter_are_refused() =>
        Assert.Contains("prior.eMax", StudyFile.Parse("[model]\ncurve = 'emax'\n[prior]\neMax = 1\nemax = 2").Messages());
}
