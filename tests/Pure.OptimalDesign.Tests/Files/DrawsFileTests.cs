using System.Text;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R28")]
public class DrawsFileTests
{
    [Theory]
    [InlineData("ed50,h\n1.5,2\n3,4\n")]
    [InlineData("Draws of; h\n\"\";chain;H;ED50\n\"1\";a;2;1,5\n\"2\";b;4;3\n")]
    [InlineData("# model = emax\nlp__,ed50,h\n# Step size = 0.8\n# 1, 2\n-7,1.5,2\n-8,3,4\n# Elapsed\n")]
    [InlineData("H,h,ed50\n9,2,1.5\n9,4,3\n")]
    public void The_parameters_columns_are_read_and_others_ignored(string text)
    {
        var draws = Parse(text).Ok();
        Assert.Equal(["ed50", "h"], draws.Keys);
        Assert.Equal([1.5, 3, 2, 4], draws.Values.SelectMany(column => column));
    }

    [Fact]
    public void A_single_column_may_have_decimal_commas() => Assert.Equal([1.5, 3], Parse("h\n1,5\n3\n").Ok()["h"]);

    [Fact]
    public void A_column_serves_only_the_parameter_that_it_spells_exactly() =>
        Assert.Equal(["k"], DrawsFile.Parse("k\n1\n"u8.ToArray(), "p.csv", ["K", "k"]).Ok().Keys);

    [Theory]
    [InlineData("a,b\n1,2\n", "at least one of the parameters e0, ed50, h")]
    [InlineData("ed50,h\n1,2\n3,\n", "p.csv, row 3, column 2 (h): \"\" is a missing value")]
    [InlineData("h,h\n1,2\n", "both called")]
    [InlineData("ed50,h\n", "no rows")]
    public void Bad_draws_are_refused(string text, string message) => Assert.Contains(message, Parse(text).Messages());

    [Fact]
    [Trait("Requirement", "R27")]
    public void The_limit_on_atoms_is_exact()
    {
        var text = "h\n" + string.Concat(Enumerable.Repeat("1\n", Limits.Atoms));
        Assert.Equal(Limits.Atoms, Parse(text).Ok()["h"].Count);
        Assert.Contains("more than the limit of 250,000 rows", Parse(text + "1\n").Messages());
    }

    private static Either<Error, Dictionary<string, IReadOnlyList<double>>> Parse(string text) =>
        DrawsFile.Parse(Encoding.UTF8.GetBytes(text), "p.csv", ["e0", "ed50", "h"]);
}
