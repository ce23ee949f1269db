using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Tests.Verification;

[Trait("Requirement", "R71")]
public sealed class RerunTests
{
    [Theory]
    [InlineData("2.0", "2.000001", "2", "2.000001", true)]
    [InlineData("2.0", "2.00001", "2", "2.00001", false)]
    [InlineData("2", "2.000001", "2", "2.000001", true)]
    [InlineData("5000000", "5000001", "5,000,000", "5,000,001", false)]
    [InlineData("true", "false", "true", "false", false)]
    [InlineData("'x'", "'x'", "\"x\"", "\"x\"", true)]
    [InlineData("'1'", "1", "\"1\"", "1", false)]
    [InlineData("null", "{'b': 1}", "null", "a table", false)]
    [InlineData("[]", "[1, 2]", "a list of 0", "a list of 2", false)]
    public void Counts_and_words_must_be_the_same_and_other_numbers_close(
        string saved,
        string fresh,
        string expected,
        string obtained,
        bool passes
    )
    {
        var check = Assert.Single(Compare($"{{'a': {saved}}}", $"{{'a': {fresh}}}"));
        Assert.Equal(
            ("a", "run again", expected, obtained, passes),
            (check.Name, check.Source, check.Expected, check.Obtained, check.Passed)
        );
    }

    [Fact]
    public void Each_entry_of_a_table_and_each_table_in_a_list_gets_a_check_and_a_list_of_numbers_gets_one()
    {
        const string Result = "{'a': {'b': 1, 'c': 2}, 'rows': [{'x': 1, 'y': 2}, {'x': 3}], 'list': [1, 2], 'empty': []}";
        Assert.Equal(["a.b", "a.c", "rows[0].x", "rows[1].x", "list[0]"], Compare(Result, Result).Select(check => check.Name));
    }

    [Theory]
    [InlineData("'mse': 2", "rows[0].mse")]
    [InlineData("'log_likelihood': 2", "rows[0].log_likelihood")]
    [InlineData("'criterion': {'value': 2}", "rows[0].criterion.value")]
    public void A_table_is_shown_by_its_first_failure_or_else_by_its_main_number(string entry, string main)
    {
        string With(int last) => $"{{'rows': [{{'x': 1, {entry}, 'last': {last}}}]}}";
        Assert.Equal(main, Assert.Single(Compare(With(3), With(3))).Name);
        Assert.Equal("rows[0].last", Assert.Single(Compare(With(3), With(4))).Name);
    }

    [Fact]
    public void A_key_that_only_one_side_has_fails_unless_it_is_a_note_at_the_top()
    {
        var scope = new KeyScope { Sections = ["section"] };
        var checks = Compare("{'note': 1, 'section': 2, 'a': {'added': 3}}", "{'a': {'lost': 4}}", scope);
        Assert.Equal(
            [("a.lost", "absent", "4"), ("a.added", "3", "absent"), ("section", "2", "absent")],
            checks.Select(check => (check.Name, check.Expected, check.Obtained))
        );
        Assert.DoesNotContain(checks, check => check.Passed);
    }

    [Fact]
    public void An_exempt_key_is_never_compared_and_an_optional_one_only_where_it_was_saved()
    {
        var scope = new KeyScope { Exempt = ["free", "rows[].free"], Optional = ["rows[].newer"] };
        var checks = Compare(
            "{'free': 1, 'rows': [{'free': 1, 'x': 1}, {'newer': 1}]}",
            "{'free': 2, 'rows': [{'free': 2, 'newer': 2, 'x': 1}, {'newer': 2}]}",
            scope
        );
        Assert.Equal([("rows[0].x", true), ("rows[1].newer", false)], checks.Select(check => (check.Name, check.Passed)));
    }

    [Fact]
    public void A_path_leaves_out_the_positions_and_keeps_other_digits() =>
        Assert.Equal("2a[].bias2[][]", KeyScope.PathOf("2a[1234567890].bias2[0][7]"));

    private static Check[] Compare(string saved, string fresh, KeyScope? scope = null) =>
        new Rerun<string>(Stated(saved), Stated) { Scope = scope ?? new() }.Compare(fresh);

    private static Statement Stated(string json) => ClaimReader.StatementOf(JsonText.Parse(json.Replace('\'', '"'), "").Ok());
}
