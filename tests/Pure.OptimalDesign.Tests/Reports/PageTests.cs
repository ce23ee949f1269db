using System.Globalization;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R29")]
public sealed class PageTests
{
    private const string Odd = "=</title><script>\"&x_{1}\u001b[2J";

    private static Study OddStudy()
    {
        var definition = Parse(Reference("paper-a")).Definition;
        return Study
            .Create(
                definition with
                {
                    Title = Odd,
                    Runs = 10,
                    Candidates =
                    [
                        .. definition.Candidates.Select(one => new Candidate(
                            Odd + one.Name,
                            one.Estimates.ToArray(),
                            one.Weight
                        )),
                    ],
                    Designs = [.. definition.Designs.Select(one => one with { Name = Odd + one.Name })],
                }
            )
            .Ok();
    }

    private static (string Text, string Csv, string Html) Forms(string kind, Study study) =>
        kind switch
        {
            "design" when ModelAveraging.Optimize(study).Ok() is var r => (
                Report.Text(r),
                Report.Csv(r),
                Report.Html(r, null).Ok()
            ),
            "evaluation" when ModelAveraging.Evaluate(study).Ok() is var r => (
                Report.Text(r),
                Report.Csv(r),
                Report.Html(r, null).Ok()
            ),
            "simulation" when ModelAveraging.Simulate(study).Ok() is var r => (
                Report.Text(r),
                Report.Csv(r),
                Report.Html(r, null).Ok()
            ),
            "fit" when Fit(study, [0, 0, 1, 2, 4, 8, 8], [0.1, 0.3, 0.8, 1.3, 1.5, 1.9, 1.7]) is var r => (
                Report.Text(r),
                Report.Csv(r),
                Report.Html(r, null).Ok()
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    [Theory]
    [InlineData("design", 6)]
    [InlineData("evaluation", 4)]
    [InlineData("simulation", 4)]
    [InlineData("fit", 2)]
    public void A_page_stands_alone_and_users_text_stays_text(string kind, int figures)
    {
        var study = OddStudy();
        var (text, csv, html) = Forms(kind, study);
        var body = Body(html);
        Assert.DoesNotContain(text + csv + html, letter => char.IsControl(letter) && letter != '\n');
        Assert.DoesNotMatch("NaN|Infinity|∞", text + csv + body.Value);
        Assert.DoesNotMatch("(^|[\n,])\"?=", csv);
        Assert.DoesNotMatch(@"<script|<link|<img|@import|url\([^#]", html);
        Assert.All(body.All("a"), link => Assert.StartsWith("data:text/csv", (string?)link.Attribute("href")));
        Assert.EndsWith(Words.Printable(Odd), body.All("h1")[0].Value);
        Assert.Equal(figures, body.All("svg").Length);
        Assert.Distinct(body.All("clipPath").Select(path => (string?)path.Attribute("id")));
        Assert.Equal(StudyFile.ToJson(study), StudyFile.ToJson(Parse(body.All("pre")[0].Value)));
        Assert.Contains(Product.Version, body.All("footer")[0].Value);
    }

    [Fact]
    public void A_page_is_the_same_in_any_locale_and_on_any_number_of_threads()
    {
        var (result, before) = (Optimize(Reference("responders")), CultureInfo.CurrentCulture);
        var page = Report.Html(result, new() { Threads = 2 }).Ok();
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal(page, Report.Html(result, new() { Threads = 1 }).Ok());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_cancelled_page_is_an_error_value() =>
        Assert.Equal(
            Errors.CancelledCode,
            ((Error)Report.Html(Optimize(Line), new() { Cancellation = new(canceled: true) })).Code
        );

    [Fact]
    public void Many_draws_are_folded_away_but_all_there()
    {
        var draws = new Dictionary<string, IReadOnlyList<double>>
        {
            ["e0"] = new double[500],
            ["delta"] = [.. Enumerable.Range(1, 500).Select(i => i / 100.0)],
        };
        var study = Study.Create(Parse(Line).Definition with { Prior = new Dictionary<string, Marginal>(), Draws = draws }).Ok();
        var body = Body(Report.Html(ModelAveraging.Optimize(study).Ok(), null).Ok());
        Assert.Equal(draws["delta"], Parse(body.All("details")[0].All("pre")[0].Value).Definition.Draws["delta"]);
        Assert.Single(body.All("pre"));
    }

    [Fact]
    public void Very_many_doses_are_binned()
    {
        double[] doses = [.. Enumerable.Range(0, 20_000).Select(i => i / 20_000.0)];
        var html = Report.Html(Fit(Parse(Line), doses, [.. doses.Select((dose, i) => dose + (i % 2))]), null).Ok();
        Assert.Contains("joined into 50 groups", html);
        Assert.InRange(html.Length, 1, 100_000);
    }

    [Fact]
    public void The_descent_curve_of_a_slope_is_its_closed_form()
    {
        var descent = ModelAveraging.Profile(Optimize(Line)).Ok().Profile!.Descent;
        Assert.InRange(descent.Curve.Length, 100, 2000);
        Assert.All(descent.Curve, point => Assert.Equal(4 * point.At.Dose * (point.At.Dose - 1), point.Height, 1e-7));
        Assert.Equal([0, 1], descent.OnSupport.Select(point => point.At.Dose));
    }

    [Fact]
    public void The_descent_curve_of_a_maximin_design_is_under_its_least_favourable_prior()
    {
        var result = ModelAveraging.Profile(Optimize(Reference("paper-a") + "[criterion]\nover_prior = \"maximin\"")).Ok();
        Assert.InRange(result.Profile!.Descent.Curve.Max(point => point.Height), -1e-5, 1e-5);
    }

    [Fact]
    public void Efficiency_at_an_atom_is_against_that_atoms_own_optimum()
    {
        // For exp(−k x) the information is x² exp(−2 k x), which is highest at x = 1 / k.
        var result = Optimize(
            """
            format = 1
            n = 10
            model = { curve = "exp(-k * x)", variance = 1 }
            doses = { range = [0, 5] }
            prior = { k = { values = [0.5, 1.5] } }
            criterion = { kind = "d" }
            """
        );
        var efficiencies = ModelAveraging.Profile(result).Ok().Profile!.OverPrior!.Value.Ok().Efficiencies[0];
        Expect.Close(0.25 * Math.E, efficiencies[0], 1e-5);
        Expect.Close(2.25 / Math.E, efficiencies[1], 1e-5);
    }
}
