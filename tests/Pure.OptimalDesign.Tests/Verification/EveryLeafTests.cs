using System.Text.RegularExpressions;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Verification.Claims;
using Xunit.Abstractions;

namespace Pure.OptimalDesign.Tests.Verification;

/// <summary>Changes, nulls and removes every leaf of every kind of result, and empties every list and table.</summary>
[Trait("Requirement", "R71")]
public sealed partial class EveryLeafTests(ITestOutputHelper output)
{
    private static readonly string[] NoClaims = ListedInManual();

    /// <summary>Each command, with a passage of its result that shows it to be of the kind that is meant.</summary>
    [Theory]
    [Trait("Requirement", "R73")]
    [InlineData("optimize plain.toml --no-check", "\"error\"")]
    [InlineData("optimize plain.toml --no-check --data groups.csv", "\"first_stage\"")]
    [InlineData("optimize d.toml --report page.html", "\"efficiency_over_prior\"")]
    [InlineData("optimize continuous.toml --no-check", "\"prior_split\"")]
    [InlineData("optimize singular.toml --no-check", "\"witness\"")]
    [InlineData("optimize maximin.toml --no-check", "\"local_optima\"")]
    [InlineData("optimize maximin-interval.toml --no-check", "\"cell\"")]
    [InlineData("optimize optimal-weights.toml --no-check", "\"estimates\"")]
    [InlineData("optimize smooth-aic.toml --no-check", "\"matching_n\"")]
    [InlineData("optimize aic-selection.toml --no-check", "\"matching_n\"")]
    [InlineData("optimize capped.toml", "\"stationarity_only\": true")]
    [InlineData("optimize curves.toml", "\"verdict\"")]
    [InlineData("optimize jump.toml --no-check", "\"on-jump\"")]
    [InlineData("evaluate plain.toml", "\"error\"")]
    [InlineData("evaluate continuous.toml", "\"prior_error\"")]
    [InlineData("evaluate maximin.toml", "\"least_favourable_prior\"")]
    [InlineData("evaluate capped.toml", "\"efficiency_bound\"")]
    [InlineData("evaluate optimal-weights.toml", "\"estimates\"")]
    [InlineData("evaluate curves.toml", "\"curve_probabilities\"")]
    [InlineData("fit curves.toml groups.csv", "\"contrasts\"")]
    [InlineData("fit plain.toml groups.csv --interval buckland", "\"buckland\"")]
    [InlineData("fit plain.toml subjects.csv --covariates baseline", "\"adjusted\"")]
    [InlineData("fit plain.toml estimates.csv", "\"covariance\"")]
    [InlineData("fit curves.toml differences.csv --placebo-adjusted", "\"placebo_adjusted\": true")]
    [InlineData("fit benchmark-dose.toml lesions.csv", "\"lower_limit\"")]
    [InlineData("fit negative-binomial.toml counts.csv --exposure years", "\"exposures\"")]
    [InlineData("fit quasi.toml counts.csv", "\"replicates\"")]
    [InlineData("simulate curves.toml --coverage", "\"rejected\"")]
    [InlineData("simulate plain.toml --optimal", "\"ranking\"")]
    [InlineData("simulate unlisted.toml", "\"target_absent\": 0.3")]
    [InlineData("refine line.toml", "\"randomisation\"")]
    [InlineData("refine curves.toml", "\"curve\": \"emax\"")]
    [InlineData("refine optimal-weights.toml", "\"candidate_weights\"")]
    [InlineData("plan curves.toml --dropout 0.1", "\"unlisted\"")]
    [InlineData("size line.toml --rmse 0.4 --dropout 0.1", "\"confirmed\"")]
    [InlineData("size plain.toml --rmse 20", "\"error\": \"")]
    [InlineData("size curves.toml", "\"over_n\"")]
    [InlineData("size assurance.toml --dropout 0.1", "\"randomised\"")]
    [InlineData("optimize arms.toml --no-check", "\"at_factors\"")]
    [InlineData("size arms.toml", "\"comparator\": [")]
    [InlineData("plan arms.toml", "\"comparator\": [")]
    [InlineData("fit arms.toml arms.csv", "\"regimen\": \"twice\"")]
    [InlineData("evaluate assurance.toml", "\"assurance\"")]
    [InlineData("evaluate rates.toml", "\"simulated\"")]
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
        Assert.Empty(Survivors(json, mutant => IsOnlyInChecksum(mutant) ? mutant.Result : Resealed(mutant)));
    }

    /// <summary>The other tests skip what the manual lists, so that list must not grow unnoticed.</summary>
    [Fact]
    public void The_manual_exempts_only_these_keys() =>
        Assert.Equal(
            [
                "study",
                "data",
                "inputs",
                "product",
                "warnings",
                "notices[].text",
                "condition.at",
                "designs[].condition.at",
                "condition.at_factors",
                "designs[].condition.at_factors",
            ],
            NoClaims
        );

    [Theory]
    [Trait("Requirement", "R73")]
    [InlineData("evaluate.json")]
    [InlineData("fit.json")]
    [InlineData("optimize-constrained.json")]
    [InlineData("optimize-singular.json")]
    [InlineData("refine.json")]
    [InlineData("simulate.json")]
    public void Nor_does_one_to_a_result_of_the_first_release_but_for_what_a_checksum_would_show(string sample)
    {
        var json = File.ReadAllText(Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "formats", "1", sample));
        Assert.Empty(Survivors(json, mutant => IsOnlyInChecksum(mutant) ? null : mutant.Result));
    }

    /// <param name="json">A true result.</param>
    /// <param name="forge">The result to verify for a mutant; null to leave it out.</param>
    private string[] Survivors(string json, Func<Mutant, Element?> forge)
    {
        var honest = JsonText.Parse(json, "").Ok();
        var verifier = new MutantVerifier(
            StudySource.From(honest.Table!["study"], "", Purpose.Any, null, SavedMethods.Of(Field.Root(honest)).Ok()).Ok().Study
        );
        Assert.True(verifier.Passes(honest));
        Mutant[] mutants = [.. Mutant.AllOf(honest).Where(IsOfClaim)];
        Assert.NotEmpty(mutants);
        output.WriteLine($"{mutants.Length} changes to {mutants.DistinctBy(mutant => mutant.Key).Count()} values");
        var survivors = mutants.Where(mutant => forge(mutant) is { } forged && verifier.Passes(forged));
        return [.. survivors.Select(mutant => $"{mutant.Change} {mutant.Key}")];
    }

    /// <summary>The keys in the first column of the manual's table of what is no claim.</summary>
    private static string[] ListedInManual()
    {
        var rows = File.ReadLines(Repository.PathOf("specs", "results.md"))
            .SkipWhile(line => !line.StartsWith("| No claim |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'));
        return [.. rows.SelectMany(row => Quoted().Matches(row.Split('|')[1])).Select(key => key.Groups[1].Value)];
    }

    /// <summary>Without its whole check, or its whole profile, a result is the very one that other options give.</summary>
    private static bool IsOfClaim(Mutant mutant)
    {
        var path = KeyScope.PathOf(mutant.Key);
        var isExempt = NoClaims.Contains(path) || NoClaims.Contains(path.Split('.', '[')[0]);
        return !isExempt
            && !path.Contains(".at_factors.", StringComparison.Ordinal)
            && mutant is not { Change: Change.Remove, Key: DesignJson.CheckKey or DesignJson.ProfileKey };
    }

    private static Element Resealed(Mutant mutant)
    {
        if (mutant.Key is Checksum.Key or Checksum.ProfileKey)
            return mutant.Result;
        var result = Mutant.With(mutant.Result, Checksum.Key, new(0, Checksum.Of(mutant.Result)));
        if (result.Table!.GetValueOrDefault(DesignJson.ProfileKey) is not { Table: not null } profile)
            return result;
        return Mutant.With(result, DesignJson.ProfileKey, Mutant.With(profile, Checksum.Key, new(0, Checksum.OfProfile(result))));
    }

    /// <summary>After these changes a result can still be true.</summary>
    private static bool IsOnlyInChecksum(Mutant mutant) =>
        (mutant.Change, KeyScope.PathOf(mutant.Key)) switch
        {
            (Change.Remove or Change.Null, _) => false,
            (_, "singular.witness.doses[]") => true,
            (_, "settings.rmse" or "settings.dropout" or "settings.interval_method" or "settings.include_optimal") => true,
            (Change.Scale, var path) => Residual().IsMatch(path),
            _ => false,
        };

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"(condition\.(max|support_gap)|criterion\.bias2|settings\.prior_error|singular\.distance)$")]
    private static partial Regex Residual();

    [GeneratedRegex(@"\.(toml|csv)$")]
    private static partial Regex FileName();
}
