using System.Xml.Linq;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Verification;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R29")]
public sealed class DocumentTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("\t@SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("a\",=1", "\"a\"\",=1\"")]
    [InlineData("a\r=1", "a =1")]
    public void No_text_becomes_a_formula_while_numbers_keep_their_sign_and_digits(string text, string field) =>
        Assert.Equal(
            $"{field},x\n{field},-0.123456789012\n",
            CsvText.Render(
                new Table(
                    "",
                    [text, "x"],
                    [
                        [text, Cell.Number(-0.123456789012)],
                    ]
                )
            )
        );

    [Fact]
    public void A_CSV_file_starts_with_the_main_table_and_is_rectangular()
    {
        Table first =
                new(
                    "Other",
                    ["a"],
                    [
                        [Cell.Count(1000)],
                    ]
                ),
            main =
                new(
                    "Main",
                    ["b", "c"],
                    [
                        [Cell.Percent(0.5), Cell.Missing],
                    ]
                );
        Assert.Equal(
            "b,c\n0.5,\n,\nOther,\na,\n1000,\n",
            CsvText.Render(new Document("", null, [first, main with { IsMain = true }]))
        );
    }

    [Fact]
    public void Text_lines_up_decimal_points_and_leaves_out_empty_columns_and_figures()
    {
        var table = Table.Of(
            "",
            [1.25, 10],
            ("Name", _ => "日本"),
            ("None", _ => Cell.Number(double.NaN)),
            ("x", x => Cell.Number(x))
        );
        var text = PlainText.Render(new("T", null, [table, new OnPage(() => throw new InvalidOperationException())]));
        Assert.Equal("T\n=\n\n  Name      x\n  ----  -----\n  日本   1.25\n  日本  10\n", text);
    }

    [Fact]
    public void Long_text_is_wrapped_and_none_of_it_is_lost()
    {
        var name = new string('w', 300) + string.Concat(Enumerable.Repeat(" ww", 100));
        var text = PlainText.Render(
            new(
                "T",
                null,
                [
                    new Paragraph(name),
                    new Table(
                        "",
                        ["a", "b"],
                        [
                            [name, Cell.Count(1_000_000)],
                        ]
                    ),
                ]
            )
        );
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, PlainText.LineWidth));
        Assert.Equal(1000, text.Count(letter => letter == 'w'));
        Assert.Contains("1,000,000", text);
    }

    [Theory]
    [InlineData(0.81947362518, 0, "0.8195")]
    [InlineData(8.1947362518e-10, 0, "8.195e-10")]
    [InlineData(1000000.25312345, 1000000, "1000000.253")]
    [InlineData(2.000012345678, 2, "2.0000123")]
    [InlineData(12.34567, 0, "12.34567")]
    public void A_dose_has_the_digits_that_tell_it_from_its_neighbour(double dose, double neighbour, string text) =>
        Assert.Equal(text, Digits.Dose(dose, [neighbour]).Text);

    [Fact]
    public void A_failed_check_shows_in_every_form()
    {
        Check[] checks = [Check.Relative("<a> & \"b\"\u0001\uFFFF", "paper", 1, 1.5, 1e-3), Check.Same("c", "paper", "x", "x")];
        var list = new CheckList("Qualification", checks, [("System", "<any>")], null);
        var junit = XDocument.Parse(Report.JUnit(list)).Root!;
        Assert.Equal(("2", "1"), ((string?)junit.Attribute("tests"), (string?)junit.Attribute("failures")));
        Assert.StartsWith("<a> & \"b\"", (string?)Assert.Single(junit.All("failure")).Parent!.Attribute("name"));
        Assert.Matches("Source: paper .* 1 1.5 0.001 relative FAIL c x x exact pass ", Flat(Report.Text(list)));
        Assert.Contains("FAILED: 1 of 2 checks", Body(Report.Html(list)).Value);
        Assert.StartsWith("Case,Source,Expected,Obtained,Tolerance,Verdict\n", Report.Csv(list));
    }
}
