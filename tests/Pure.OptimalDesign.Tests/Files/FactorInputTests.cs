using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Search;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R102")]
public sealed class FactorInputTests
{
    private const string Regimens =
        "model.curve = 'emax'\nmodel.by.ed50 = 'regimen'\nfactors.regimen.levels = ['once', 'twice']\n";

    private const string Planned =
        Regimens + "n = 90\nmodel.sd = 1\ncriterion.kind = 'd'\nprior.e0 = 0\nprior.emax = 1\nprior.ed50 = 2\n";

    [Theory]
    [InlineData(
        "designs.a = { doses = [0, 1], factors.regimen = ['once', 'thrice'] }",
        "designs.a.factors.regimen: the factor \"regimen\" has no value \"thrice\"; its levels are \"once\", \"twice\""
    )]
    [InlineData(
        "designs.a = { doses = [0, 1], factors.regimen = ['once'] }",
        "the factor \"regimen\" needs one value for each of the 2 doses, but has 1"
    )]
    [InlineData("designs.a.doses = [0, 1]", "dose 1 needs a value of the factor \"regimen\"")]
    [InlineData("designs.a = { doses = [1], factors.regime = ['once'] }", "no factor \"regime\"; did you mean \"regimen\"?")]
    [InlineData("target = { kind = 'ed', alpha = 0.5 }", "target.where: is missing for the factor \"regimen\"")]
    [InlineData(
        "target = { kind = 'ed', alpha = 0.5, where.regimen = 2 }",
        "target.where.regimen: the factor \"regimen\" has no value \"2\""
    )]
    [InlineData("target = { kind = 'comparator-dose', where.regimen = 'once' }", "needs a [comparator]")]
    [InlineData(
        "factors.form.levels = ['emax', 'gel']",
        "factors.form.levels: the level \"emax\" of the factor \"form\" is also a parameter"
    )]
    [InlineData("factors.e0.range = [0, 1]", "the factor \"e0\" has the name of a parameter")]
    [InlineData("factors.x.range = [0, 1]", "a factor cannot be called \"x\"")]
    [InlineData("factors.form.levels = ['gel', 'Gel']", "is given twice")]
    [InlineData("factors.form = {}", "the factor \"form\" needs either a range or levels")]
    [InlineData("factors.y.range = [0, 1]\nmodel.by.emax = 'y'", "model.by.emax: needs a factor with at most 20 levels")]
    [InlineData("comparator.name = '10'", "comparator.name: needs a word")]
    [InlineData(
        "factors.a.range = [0, 1]\nfactors.b.range = [0, 1]\nfactors.c.range = [0, 1]\nfactors.d.range = [0, 1]",
        "the limit is 3"
    )]
    [InlineData(
        "factors.a.levels = [1]\nfactors.b.levels = [1]\nfactors.c.levels = [1]\nfactors.d.levels = [1]\nfactors.e.levels = [1]\nfactors.f.levels = [1]",
        "the limit is 6"
    )]
    public void A_fault_names_its_factor(string lines, string message) =>
        Assert.Contains(
            message,
            StudyFile.Parse($"{Regimens}doses.range = [0, 8]\n{lines}").Messages(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Too_many_arms_are_refused()
    {
        var levels = string.Join(", ", Enumerable.Range(0, 150));
        Assert.Contains(
            "make 45000 arms",
            StudyFile.Parse($"{Regimens}doses.levels = [{levels}]\nfactors.y.levels = [{levels}]").Messages(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Arms_that_leave_a_parameter_open_are_refused_for_a_design()
    {
        var study = StudyFile.Parse(
            $"{Planned}doses.arms = [{{ dose = 0 }}, {string.Join(", ", Enumerable.Range(1, 4).Select(dose => $"{{ dose = {dose}, regimen = 'once' }}"))}]"
        );
        Assert.Contains(
            "does not depend on ed50_twice, so no design on these arms",
            ModelAveraging.Optimize(study.Ok()).Messages(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Placebo_under_two_regimens_is_one_arm_and_each_level_takes_the_prior_and_the_bounds()
    {
        var study = StudyFile
            .Parse(
                $"{Planned}doses.range = [0, 8]\nprior.ed50_twice = 3\nbounds.ed50 = [1, 5]\ndesigns.a = {{ doses = [0, 0, 0, 8], factors.regimen = ['once', 'twice', '', 'twice'] }}"
            )
            .Ok();
        Assert.Equal([0.75, 0.25], study.Definition.Designs[0].Design.Weights.ToArray());
        Assert.Equal(["e0", "emax", "ed50_once", "ed50_twice"], study.Model.Parameters.ToArray());
        Assert.Equal([0, 1, 2, 3], study.Wide.Prior.Centre());
        Assert.Equal([null, null, 5, 5], study.Model.Bounds.Select(bounds => bounds?.High));
        Assert.Equal(StudyFile.ToJson(study), StudyFile.ToJson(StudyFile.Parse(StudyFile.ToJson(study)).Ok()));
    }

    [Theory, Trait("Requirement", "R103")]
    [InlineData("dose,response\n0,1\n1,2", "there is no column for the study's factor \"regimen\"")]
    [InlineData(
        "dose,regimen,response\n0,,1\n1,,2",
        "row 3, column 2 (regimen): \"\" is not possible: dose 1 needs a value of the factor \"regimen\""
    )]
    [InlineData(
        "dose,regimen,response\n0,,1\n1,thrice,2",
        "row 3, column 2 (regimen): \"thrice\" is not possible: the factor \"regimen\" has no value"
    )]
    [InlineData(
        "dose,regimen,response\n0,,1\n0,,0\n1,once,2\n2,once,3\n4,once,3.3\n8,once,4",
        "cannot tell ed50_twice in the candidate \"model\"; no active arm has regimen = twice"
    )]
    public void A_fault_in_the_data_names_its_factor(string rows, string message) =>
        Assert.Contains(message, Fit(StudyFile.Parse(Regimens).Ok(), rows).Messages(), StringComparison.Ordinal);

    [Fact, Trait("Requirement", "R103")]
    public void The_order_of_the_rows_the_letter_case_and_the_regimen_of_placebo_change_nothing()
    {
        var study = StudyFile.Load(FactorCasesTests.Cases.PathOf("regimens-fit.toml")).Ok();
        var lines = File.ReadAllLines(FactorCasesTests.Cases.PathOf("regimens.csv"));
        string[] onPlacebo = ["once", "twice", "Placebo", "NA"];
        var changed = lines
            .Skip(1)
            .Reverse()
            .Select((line, i) => line.Replace(",,", $",{onPlacebo[i % 4]},", StringComparison.Ordinal).ToUpperInvariant());
        Assert.Equal(
            Fit(study, string.Join('\n', lines)).Ok().Estimates[1].Value,
            Fit(study, string.Join('\n', changed.Prepend("Dose,Regimen,Response"))).Ok().Estimates[1].Value
        );
    }

    [Fact, Trait("Requirement", "R103")]
    public void The_comparator_has_no_part_in_the_contrast_test()
    {
        const string Tested =
            "model.sd = 1\ndoses.range = [0, 100]\ntest = {}\ncurves.emax = { curve = 'emax', prior = { e0 = 0, emax = 1, ed50 = 10 } }\n";
        var lines = File.ReadAllLines(FactorCasesTests.Cases.PathOf("comparator.csv"));
        var with = Fit(
                StudyFile.Parse($"{Tested}comparator = {{ name = 'marketed DRUG', mean = 0 }}").Ok(),
                string.Join('\n', lines)
            )
            .Ok();
        var without = Fit(StudyFile.Parse(Tested).Ok(), string.Join('\n', lines.Where(line => !line.StartsWith('M')))).Ok();
        Assert.Equal(without.Test.Present().Contrasts[0].T, with.Test.Present().Contrasts[0].T);
        Assert.Equal(without.Test.Present().DegreesOfFreedom, with.Test.Present().DegreesOfFreedom);
    }

    [Fact, Trait("Requirement", "R103")]
    public void A_comparator_that_is_worse_than_placebo_puts_the_target_below_the_range()
    {
        var study = StudyFile.Parse("model.curve = 'emax'\ncomparator.name = 'Old'\ntarget.kind = 'comparator-dose'").Ok();
        var fit = Fit(study, "dose,mean,sd,n\n0,1,1,50\n1,2,1,50\n3,2.6,1,50\n9,2.9,1,50\nOld,0,1,50").Ok();
        Assert.True(fit.Headline.Estimate.IsNone);
        Assert.InRange(fit.Headline.Interval.Present().Limits.High, 0, 0.1);
    }

    private static Either<Error, ModelFit> Fit(Study study, string rows)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(rows));
        return DataFile.ReadStream(stream, study.Model, new()).Bind(data => ModelAveraging.Fit(study, data));
    }
}
