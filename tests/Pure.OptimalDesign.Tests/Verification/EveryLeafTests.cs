using System.Text.RegularExpressions;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Verification;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Changes, nulls and removes every leaf of every kind of result, and empties every list and table.</summary>
[Trait("Requirement", "R71")]
public sealed partial class EveryLeafTests
{
    /// <summary>Each command, with a passage of its result that shows it to be of the kind that is meant.</summary>
    [Theory]
    [InlineData("optimize plain.toml", "\"verdict\"")]
    [InlineData("optimize plain.toml --no-check --data groups.csv", "\"first_stage\"")]
    [InlineData("optimize d.toml --report page.html", "\"efficiency_over_prior\"")]
    [InlineData("optimize continuous.toml --no-check", "\"prior_split\"")]
    [InlineData("optimize singular.toml --no-check", "\"witness\"")]
    [InlineData("optimize maximin.toml --no-check", "\"local_optima\"")]
    [InlineData("optimize optimal-weights.toml --no-check", "\"estimates\"")]
    [InlineData("optimize smooth-aic.toml --no-check", "\"matching_n\"")]
    [InlineData("optimize capped.toml", "\"stationarity_only\": true")]
    [InlineData("optimize curves.toml --no-check", "\"each\"")]
    [InlineData("optimize jump.toml --no-check", "\"on-jump\"")]
    [InlineData("evaluate plain.toml", "\"error\"")]
    [InlineData("evaluate continuous.toml", "\"prior_error\"")]
    [InlineData("evaluate maximin.toml", "\"least_favourable_prior\"")]
    [InlineData("evaluate capped.toml", "\"efficiency_bound\"")]
    [InlineData("evaluate curves.toml", "\"curve_probabilities\"")]
    [InlineData("fit curves.toml groups.csv", "\"contrasts\"")]
    [InlineData("fit plain.toml groups.csv --interval buckland", "\"buckland\"")]
    [InlineData("fit plain.toml subjects.csv --covariates baseline", "\"adjusted\"")]
    [InlineData("fit plain.toml estimates.csv", "\"covariance\"")]
    [InlineData("fit benchmark-dose.toml lesions.csv", "\"lower_limit\"")]
    [InlineData("simulate curves.toml --coverage", "\"rejected\"")]
    [InlineData("simulate plain.toml --optimal", "\"ranking\"")]
    [InlineData("refine line.toml", "\"randomisation\"")]
    [InlineData("refine optimal-weights.toml", "\"candidate_weights\"")]
    [InlineData("size line.toml --rmse 0.4 --dropout 0.1", "\"confirmed\"")]
    public void No_change_to_a_result_passes(string command, string passage)
    {
        using var sandbox = new Sandbox();
        string PathOf(string word) =>
            word.EndsWith(".html", StringComparison.Ordinal) ? sandbox.PathOf(word)
            : FileName().IsMatch(word) ? LeafCases.PathOf(word)
            : word;
        var json = Sandbox.Run([.. command.Split(' ').Select(PathOf), "--json"]).Output;
        Assert.Contains(passage, json, StringComparison.Ordinal);

        // The checksum is put right as a forger would, except where nothing else can notice the change.
        Assert.Empty(Survivors(json, mutant => [IsOnlyInChecksum(mutant) ? mutant.Result : Resealed(mutant)]));
    }

    [Theory]
    [Trait("Requirement", "R73")]
    [InlineData("evaluate.json")]
    [InlineData("fit.json")]
    [InlineData("optimize-constrained.json")]
    [InlineData("refine.json")]
    [InlineData("simulate.json")]
    public void Nor_does_one_to_a_result_of_the_first_release_but_for_what_a_checksum_would_show(string sample)
    {
        var json = File.ReadAllText(Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "formats", "1", sample));
        Assert.Empty(Survivors(json, mutant => IsOnlyInChecksum(mutant) ? [] : [mutant.Result]));
    }

    private static string[] Survivors(string json, Func<Mutant, Element[]> forge)
    {
        var honest = JsonText.Parse(json, "").Ok();
        var verifier = new MutantVerifier(StudySource.From(honest.Table!["study"], "", Purpose.Any, null).Ok().Study);
        Assert.True(verifier.Passes(honest));
        Mutant[] mutants = [.. Mutant.AllOf(honest).Where(mutant => !NoClaim().IsMatch(mutant.Key))];
        Assert.InRange(mutants.Length, 100, int.MaxValue);
        return [.. from mutant in mutants where forge(mutant).Any(verifier.Passes) select $"{mutant.Change} {mutant.Key}"];
    }

    private static Element Resealed(Mutant mutant) =>
        mutant.Key == Checksum.Key ? mutant.Result : Mutant.With(mutant.Result, Checksum.Key, new(0, Checksum.Of(mutant.Result)));

    /// <summary>After these changes a result can still be true.</summary>
    private static bool IsOnlyInChecksum(Mutant mutant) =>
        (mutant.Change, KeyScope.PathOf(mutant.Key)) switch
        {
            (Change.Remove, "finite_sample" or "efficiency_over_prior") => true,
            (Change.Remove or Change.Null, _) => false,
            (_, "singular.witness.doses[]" or "settings.rmse" or "settings.dropout" or "settings.interval_method") => true,
            (Change.Scale, var path) => Residual().IsMatch(path),
            _ => false,
        };

    /// <summary>The keys that the manual lists as no claims.</summary>
    [GeneratedRegex(@"^(study|inputs|product|data|warnings)($|[.\[])|(^|\.)condition\.at$")]
    private static partial Regex NoClaim();

    [GeneratedRegex(@"(condition\.(max|support_gap)|criterion\.bias2|settings\.prior_error|singular\.distance)$")]
    private static partial Regex Residual();

    [GeneratedRegex(@"\.(toml|csv)$")]
    private static partial Regex FileName();
}
