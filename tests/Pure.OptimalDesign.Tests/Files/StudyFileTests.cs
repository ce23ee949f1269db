using System.Text;
using FsCheck;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Generators;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R27")]
public sealed class StudyFileTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("ed", "alpha = 0.6", "alpah = 0.6", "line 15: target.alpah: unknown key; did you mean \"alpha\"?")]
    [InlineData("ed", "alpha = 0.6", "alpha = 1", "line 15: target.alpha: must lie strictly between 0 and 1")]
    [InlineData("ed", "variance = 4.5", "variance = nan", "line 8: model.variance: must be a finite number")]
    [InlineData("ed", "range = [0, 8]", "range = [8, 0]", "line 11: doses.range: [8, 0] is reversed")]
    [InlineData("ed", "n = 150", "n = 3", "line 4: n: n = 3 is smaller than the number of doses needed")]
    [InlineData("ed", "n = 150", "n = 4", "line 4: n: n = 4 is smaller than the design's 5 doses")]
    [InlineData("ed", "n = 150", "n = 150.5", "must be a whole number")]
    [InlineData("ed", "n = 150", "n = ", "line 4: not valid TOML")]
    [InlineData("ed", "format = 1", "format = 2", "install a newer release")]
    [InlineData("ed", "emax = 1.81\n", "emax = 0\n", "at emax = 0, ed50 = 0.79, e0 = 0, h = 1, the target does not exist")]
    [InlineData("ed", "\"sigmoid-emax\"", "\"sigmoid_emax\"", "did you mean \"sigmoid-emax\"?")]
    [InlineData("ed", "{ values = [0.79, 1.79, 2.79] }", "{ normal = [1, 2] }", "prior")]
    [InlineData(
        "ed",
        "{ values = [0.79, 1.79, 2.79] }",
        "{ uniform = [-0.01, 3] }",
        "line 27: prior.ed50: the prior reaches too far"
    )]
    [InlineData("ed", "[simulation]", "[bounds]\nh = [2, 5]\n[simulation]", "bounds.h: [2, 5] excludes fixed_at = 1")]
    [InlineData("ed", "{ emax = 1.81, ed50 = 1.79,", "{ emax = 1.81,", "line 43: simulation.truths[1]: the truth lacks ed50")]
    [InlineData("auc", "weight = 0.6", "weight = 0.7", "candidates.weight: the weights sum to 1.1")]
    [InlineData("auc", "[\"delta\"]", "[\"ed50\"]", "candidates[1].estimates: \"ed50\" is not an optional parameter")]
    [InlineData("nested-binary", "[0, 5, 10, 20, 40, 80, 160]", "[0, 10, 160]", "too few levels")]
    [InlineData("nested-binary", "weight = 0.25 }", "weight = 0.6 }, { dose = 5, weight = 0.6 }", "the floors sum to 1.2")]
    [InlineData("nested-binary", "delta = 0.693", "delta = 1.5", "the effect never reaches 1.5")]
    [InlineData(
        "nested-binary",
        "family = \"binomial\"",
        "family = \"binomial\"\nlink = \"identity\"",
        "is outside the range of the binomial family"
    )]
    [InlineData("enzyme", "km + x +", "km + * x +", "syntax error at column 18")]
    [InlineData("enzyme", "sigma2 = 0.05\n", "sigma2 = -1\n", "not a positive number")]
    [InlineData("enzyme", "sigma2 = 0.05\n", "sigma = 0.05\n", "prior.sigma2: is missing")]
    [InlineData("enzyme", "sigma2 = 0.05\n", "sigma = 0.05\n", "prior.sigma: \"sigma\" is not a parameter")]
    [InlineData("singular", "\"emax\"", "\"e0 + emax * ed50 * x\"", "no design can tell the parameters emax, ed50 apart")]
    [InlineData("singular", "ed50 = 25", "ed50 = -25.123", "has a pole")]
    [InlineData(
        "maximin",
        "over_prior = \"maximin\"",
        "over_prior = \"maximin\"\nestimator = \"optimal-weights\"",
        "is not supported"
    )]
    [InlineData("d-optimal", "kind = \"d\"", "kind = \"d\"\nestimator = \"smooth-aic\"", "is not supported")]
    public void Bad_input_is_named_by_file_line_key_and_cause(string example, string passage, string replacement, string message)
    {
        var ran = Sandbox.Run("optimize", sandbox.Write("study.toml", Examples.Edited(example, passage, replacement)));
        Assert.Equal((2, ""), (ran.ExitCode, ran.Output));
        Assert.StartsWith($"error: {sandbox.PathOf("study.toml")}", ran.Messages, StringComparison.Ordinal);
        Assert.Contains(message, ran.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void All_problems_come_at_once_in_the_order_of_the_file()
    {
        var text = Examples.Edited(
            "ed",
            "title",
            "titel",
            "[0, 8]",
            "[8, 0]",
            "alpha = 0.6",
            "alpha = 6",
            "runs = 1000",
            "runs = 1"
        );
        Assert.Equal(
            ["titel", "doses.range", "target.alpha", "simulation.runs"],
            Problem.In((Error)StudyFile.Parse(text)).ToArray().Select(problem => problem.Key)
        );
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var many = $"{{ values = [{string.Join(", ", Enumerable.Range(1, 1_000))}] }}";
        Assert.Contains(
            "1000000 atoms; the limit",
            StudyFile
                .Parse(Examples.Edited("ed", "{ values = [0.79, 1.79, 2.79] }", many, "{ values = [1, 2, 3] }", many))
                .Messages(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "limit of 2 MB",
            StudyFile.Load(sandbox.Write("large.toml", new string('#', 2_000_001))).Messages(),
            StringComparison.Ordinal
        );
        Assert.Contains("line 1", StudyFile.Parse("n = " + new string('[', 100_000)).Messages(), StringComparison.Ordinal);
        Assert.Contains(
            "line 1",
            StudyFile.Parse("n = " + string.Concat(Enumerable.Repeat("{ a = ", 100_000))).Messages(),
            StringComparison.Ordinal
        );
        Assert.Contains("line 1", StudyFile.Parse("{ \"n\": " + new string('[', 100_000)).Messages(), StringComparison.Ordinal);
    }

    [Seeded(400)]
    public void A_damaged_study_is_read_or_refused_and_never_throws(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        string[] examples = ["ed", "auc", "nested-binary", "enzyme", "second-stage"],
            pieces = ["", "[", "]", "{", "}", "\"", "=", ",", ".", "-", "0", "e9", "\n", "inf", "true", "[]", "{}"];
        var text = new StringBuilder(Examples.Edited(examples[random.Next(examples.Length)]));
        for (var edit = random.Next(3); edit >= 0; edit--)
        {
            var at = random.Next(text.Length - 6);
            text.Remove(at, random.Next(6)).Insert(at, pieces[random.Next(pieces.Length)]);
        }

        var result = StudyFile.Parse(text.ToString());
        Assert.NotEmpty(result.IsRight ? StudyFile.ToJson(result.Ok()) : result.Messages());
    }

    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    [Trait("Requirement", "R30")]
    public void A_study_saved_as_JSON_reads_back_the_same(string example)
    {
        var json = StudyFile.ToJson(Examples.Load(example));
        Assert.Equal(json, StudyFile.ToJson(StudyFile.Parse(json).Ok()));
    }

    [Theory]
    [InlineData(65001, "\r\n")]
    [InlineData(1200, "\r\n")]
    [InlineData(1201, "\n")]
    [InlineData(1252, "\r")]
    [Trait("Requirement", "R28")]
    public void Encodings_and_line_ends_change_nothing(int codePage, string lineEnd)
    {
        var (text, encoding) = (
            Examples.Edited("ed", "a new compound", "5 µg à jeun"),
            CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage)
        );
        File.WriteAllText(sandbox.PathOf("study.toml"), text.ReplaceLineEndings(lineEnd), encoding);
        Assert.Equal(
            StudyFile.ToJson(StudyFile.Parse(text).Ok()),
            StudyFile.ToJson(StudyFile.Load(sandbox.PathOf("study.toml")).Ok())
        );
    }
}
