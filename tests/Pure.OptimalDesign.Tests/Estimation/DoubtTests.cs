using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R89")]
public sealed class DoubtTests
{
    private const string Ed50 = "target = { kind = 'ed', alpha = 0.5 }\n";

    private static CaseFolder Cases => AwkwardDataTests.Cases;

    [Fact]
    public void Lack_of_fit_is_the_F_test_of_R()
    {
        var test = Cases.Run("fit line.toml site-codes.csv --json").Json.Leaf("candidates.0.lack_of_fit");
        Assert.Equal(0.14622, test.At("statistic"), 1e-5);
        Assert.Equal(2, test.At("df"));
        Assert.Equal(0.86417, test.At("p_value"), 1e-5);
    }

    /// <summary>The values are those of R's quasi families with dose as a factor.</summary>
    [Theory]
    [InlineData("ld50.toml tanks-overdispersed.csv", 2.876562189)]
    [InlineData("poisson-line.toml counts-overdispersed.csv", 7.785384628)]
    public void The_dispersion_is_that_within_doses(string files, double dispersion) =>
        Expect.Close(dispersion, Cases.Run($"fit {files} --json").Json.At("dispersion.value"), 1e-6);

    [Theory]
    [InlineData("linear", "lack-of-fit")]
    [InlineData("emax", null)]
    public void Lack_of_fit_is_said_only_if_no_candidate_fits(string other, string? code)
    {
        var fit = Fit($"curves.a.curve = 'exponential'\ncurves.b.curve = '{other}'", Trials.Emax);
        Assert.Equal(code, Codes(fit).SingleOrDefault(one => one == "lack-of-fit"));
    }

    [Theory]
    [InlineData(0.0, true)]
    [InlineData(2.0, false)]
    public void An_ED_that_the_form_of_a_curve_fixes_is_doubted_beside_the_headline(double bend, bool isDoubted)
    {
        var fit = Fit(
            Ed50 + "curves.a.curve = 'linear'\ncurves.b.curve = 'emax'",
            dose => (0.02 * dose) + (bend * Trials.Emax(dose))
        );
        Assert.Equal(isDoubted, Array.Exists(fit.HeadlineNotices, notice => notice.Code == "fixed-by-shape"));
    }

    [Theory]
    [InlineData("top-dose", 100, true)]
    [InlineData("top-dose", 145, false)]
    [InlineData("peak", 100, false)]
    public void A_curve_that_turns_down_is_named_where_that_changes_the_ED(string of, double peak, bool isNamed)
    {
        var study = $"target = {{ kind = 'ed', alpha = 0.5, of = '{of}' }}\nmodel.curve = 'quadratic'";
        Assert.Equal(isNamed, Codes(Fit(study, dose => 2 - (2 * Math.Pow((dose / peak) - 1, 2)))).Contains("turns-down"));
    }

    [Fact]
    public void Findings_of_one_kind_are_one_warning_that_names_each_candidate()
    {
        var fit = Fit("curves.a.curve = 'emax'\ncurves.b.curve = 'exponential'", dose => 0.02 * dose);
        var notice = Assert.Single(fit.Notices.ToArray(), one => one.Code == "on-bound");
        Assert.Equal("a, b", notice.Subject.Present());
        Assert.Contains("[curves.a.bounds] and [curves.b.bounds]", notice.Text);
    }

    [Theory]
    [InlineData(false, 0, 3, 8, 12, 17, 19)]
    [InlineData(true, 0, 0, 0, 20, 20, 20)]
    public void A_group_without_responders_is_doubted_only_if_a_curve_runs_off_after_it(bool isDoubted, params int[] responders)
    {
        var fit = Trials.Fit(Samples.Parse("model = { curve = 'linear', family = 'binomial' }"), Trials.Totals(responders));
        Assert.Equal(isDoubted, Codes(fit).Contains("all-or-none"));
    }

    private static ModelFit Fit(string study, Func<double, double> curve) =>
        Trials.Fit(Samples.Parse(study), Trials.Doses.Select(dose => new GroupSummary(dose, 30, curve(dose), Sd: 0.3)));

    private static IEnumerable<string> Codes(ModelFit fit) => fit.Notices.ToArray().Select(notice => notice.Code);
}
