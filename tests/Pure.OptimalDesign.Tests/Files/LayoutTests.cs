using System.Globalization;
using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Models.ResponseFamily;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>In these tables, a slash with spaces around it ends a line.</summary>
[Trait("Requirement", "R36")]
public sealed class LayoutTests
{
    [Theory]
    [InlineData("dose,mean,sd,n / 5,1,6,9", null)]
    [InlineData("Dose,Average,Std. Dev.,Sample size / 5,1,6,9", null)]
    [InlineData("dose,Mean (L),S.D.,N / 5,1,6,9", null)]
    [InlineData("dose,Mean (L),S.E.M.,N / 5,1,2,9", null)]
    [InlineData("dose,Mean,SE of mean,N / 5,1,2,9", null)]
    [InlineData("dose,Mean,SEM,N / 5,1,2,9", null)]
    [InlineData("dose,response,Std Error,Number of subjects / 5,1,2,9", null)]
    [InlineData("dose,mean,variance,n / 5,1,36,9", null)]
    [InlineData("dose,mean,se,sd,n / 5,1,2.1,6,9", null)]
    [InlineData("dose_mg,mean_response,sd_response,n / 5,1,6,9", null)]
    [InlineData("Dose (mg),Response (mean),Response (SE),N / 5,1,2,9", null)]
    [InlineData("dose,FEV1 mean (L),FEV1 SD (L),n / 5,1,6,9", "FEV1 mean")]
    public void A_summary_is_recognised_and_a_standard_error_is_no_standard_deviation(string table, string? response)
    {
        var groups = Read(table, Normal, new() { Response = response }).Ok().Groups;
        Assert.Equal([5, 9, 1, 8 * 36], (double[])[.. groups.Doses, .. groups.Sizes, .. groups.Means, .. groups.Squares]);
    }

    [Theory]
    [InlineData("dose,response,n / 0,1,20 / 5,2,20", "for groups, name the columns \"mean\", \"n\", \"sd\"")]
    [InlineData("dose,response,sem / 0,1,0.2 / 5,2,0.2", "one subject or a group")]
    [InlineData("dose,response,CV (%),n / 0,1,12,20 / 5,2,9,20", "one subject or a group")]
    [InlineData("dose,response,95% CI lower / 0,1,0.5 / 5,2,1", "one subject or a group")]
    [InlineData("dose,response,sd,n / 0,1,0.7,2 / 0,2,0.7,2", "one subject or a group")]
    [InlineData("dose,mean,error,n / 0,1,2,3", "call a standard deviation \"sd\", or a standard error \"se\"")]
    [InlineData("dose,mean,SD (%),n / 0,1,2,3", "must be in the same unit")]
    [InlineData("dose,mean,stdev,std,n / 0,1,2,2,3", "could both be \"sd\"")]
    [InlineData("dose,response,response / 0,1,2", "--response \"column 2,column 3\"")]
    [InlineData("dose,response,n / 0,1,20 / 0,2,20", "one subject or a group", Poisson)]
    [InlineData("dose,response,n_mice / 0,1,20 / 5,2,20", "one subject or a group")]
    [InlineData("dose,response,count / 0,0,45 / 0,1,5", "may count the subjects with each outcome", Binomial)]
    [InlineData("dose,response,n / 0,0,3 / 0,0,3 / 5,1,6", "or give --total", Binomial)]
    [InlineData("dose,response (%),n / 0,10,50 / 5,20,50", "holds percentages", Binomial)]
    [InlineData("dose,dead / 0,10", "--total or --others", Binomial)]
    [InlineData("dose,dead,alive / 0,10,-2", "column 3 (alive)", Binomial)]
    public void Columns_that_cannot_be_placed_are_refused_with_the_way_out(
        string table,
        string message,
        ResponseFamily family = Normal
    ) => Assert.Contains(message, Read(table, family).MessagesFor(Audience.Command));

    [Theory]
    [InlineData("n,dose,response / 1,0,1 / 2,5,0 / 3,9,1", Normal)]
    [InlineData("n,dose,response / 1,0,1 / 2,0,0 / 1,5,1", Binomial)]
    [InlineData("n,dose,response / 2,0,1 / 2,0,0 / 1,5,1", Binomial)]
    [InlineData("n,dose,response / 3,0,1 / 1,0,4 / 2,5,1", Poisson)]
    [InlineData("size,dose,response / 1.5,0,1 / 2,5,0 / 3,9,1", Normal)]
    public void A_column_that_numbers_or_describes_subjects_does_not_make_them_groups(string table, ResponseFamily family)
    {
        var data = Read(table, family).Ok();
        Assert.Equal(3, data.Count);
        Assert.Empty(data.Printed());
    }

    [Theory]
    [InlineData("dose,dead,alive / 0,1,3 / 5,6,2")]
    [InlineData("dose,No. dead,No. exposed / 0,1,4 / 5,6,8")]
    [InlineData("dose,response,N / 0,1,4 / 5,6,8")]
    [InlineData("dose,events,Number of patients / 0,1,4 / 5,6,8")]
    [InlineData("dose,n,N / 0,1,4 / 5,6,8", "n")]
    [InlineData("dose,dead,alive / 0,3,1 / 5,2,6", "alive")]
    [InlineData("dose,k,m / 0,1,4 / 5,6,8", "k", "m")]
    [InlineData("dose,k,m,total / 0,1,3,99 / 5,6,2,99", "k", null, "m")]
    [InlineData("dose,a,b,m / 0,1,0,2 / 5,4,2,4", "a,b", "m")]
    public void Binomial_groups_are_read_from_totals_or_from_the_others(
        string table,
        string? response = null,
        string? total = null,
        string? others = null
    )
    {
        var groups = Read(
                table,
                Binomial,
                new()
                {
                    Response = response,
                    Total = total,
                    Others = others,
                }
            )
            .Ok()
            .Groups;
        Assert.Equal([4, 8, 0.25, 0.75], (double[])[.. groups.Sizes, .. groups.Means]);
    }

    [Theory]
    [InlineData("dose,response / Placebo,1 / 2.5 mg,2 / 10MG,3", "mg")]
    [InlineData("dose;response / Vehicle control;1 / 2,5 µg/kg;2 / 1e1 mcg/kg;3", "µg/kg")]
    [InlineData("Dose [mg],response / Placebo (0 mg),1 / 2.5,2 / 10 mg,3", "mg")]
    [InlineData("dose,response / 0,1 / 2.5%,2 / 10 %,3", "%")]
    [InlineData("dose,response / (nM), / Control,1 / 2.5,2 / 10,3", "nM")]
    [InlineData("dose day,dose in mg per day,response / 1,0,1 / 1,2.5,2 / 1,10,3", "mg/day")]
    [InlineData("Dose..mg.kg.,response / 0,1 / 2.5,2 / 10,3", "mg/kg")]
    [InlineData("Dose in mg,response,unit / 0,1,ml / 2.5,2,mg / 10,3,mg", "mg")]
    public void Doses_may_be_labels_and_share_a_unit(string table, string unit)
    {
        var data = Read(table).Ok();
        Assert.Equal([0, 2.5, 10], data.Groups.Doses);
        Assert.Equal(unit, data.Source.Present().DoseUnit);
    }

    [Theory]
    [InlineData("dose,response / 10 mg QD,1 / 10 mg BID,2", "is in another unit than \"10 mg QD\" in row 2")]
    [InlineData("dose,response / 500,1 / 1 g,2", "row 2, column 1 (dose): \"500\" has no unit")]
    [InlineData("dose (mg),response / 500,1 / 1 g,2", "another unit than the header's \"mg\"")]
    [InlineData("dose,response / mg,L / 1 g,2", "another unit than the header's \"mg\"")]
    [InlineData("dose,unit,response / 500,ug,1 / 1,mg,2", "holds the units \"ug\", \"mg\"")]
    [InlineData("dose,response / Vehicle,1 / -9,2", "seem to be logarithms")]
    [InlineData("dose (log10 nM),response / Vehicle,1 / 1,2", "seem to be logarithms")]
    [InlineData("dose,response / 0,1 / Positive control,2", "is not a number")]
    [InlineData("dose,response / 0,1 / Control (+),2", "is not a number")]
    [InlineData("dose,response / 0,1 / 5-10 mg,2", "is not a number")]
    [InlineData("dose,response / Placebo,high / 1,2", "\"high\" is not a number")]
    public void Doses_that_do_not_go_together_are_refused(string table, string message) =>
        Assert.Contains(message, Read(table).Messages());

    [Theory]
    [InlineData("drug=A", 3)]
    [InlineData("Drug=b", 4)]
    [InlineData("drug=A drug=B", 7)]
    [InlineData("drug=A day=1", 1)]
    [InlineData("day=", 8)]
    public void Conditions_on_one_column_add_rows_and_those_on_another_narrow_them(string conditions, double sum)
    {
        var where = Array.ConvertAll(conditions.Split(' '), one => (one.Split('=')[0], one.Split('=')[1]));
        var table = "drug,day,dose,response / A,1.0,0,1 / A,2,0,2 / B,1,0,4 / C,,0,8 / D,3,?,?";
        var groups = Read(table, Normal, new() { Where = where }).Ok().Groups;
        Assert.Equal(sum, groups.Sizes[0] * groups.Means[0], 1e-12);
    }

    [Theory]
    [InlineData("a", "in another letter case")]
    [InlineData("", "\"drug\" is empty in 1 row")]
    [Trait("Requirement", "R35")]
    public void A_row_that_a_condition_narrowly_misses_gets_a_warning(string drug, string warning)
    {
        var data = Read($"drug,dose,response / A,0,1 / {drug},5,2", Normal, new() { Where = [("drug", "A")] }).Ok();
        Assert.Equal(1, data.Count);
        Assert.Contains(warning, Assert.Single(data.Printed()));
    }

    [Fact]
    public void A_selection_that_does_not_fit_the_file_is_refused()
    {
        static string Refusal(DataSelection selection) =>
            Read("drug,dose,y1,y2 / A,0,1,2 / B,5,3,4", Normal, selection).MessagesFor(Audience.Command);
        var first = new DataSelection { Response = "y1" };
        Assert.Contains(
            "no row has \"C\" in \"drug\", which holds \"A\", \"B\"",
            Refusal(first with { Where = [("drug", "C")] })
        );
        Assert.Contains("did you mean \"drug\"?", Refusal(first with { Where = [("durg", "A")] }));
        Assert.Contains("no row meets every --where", Refusal(first with { Where = [("drug", "A"), ("dose", "5")] }));
        Assert.Contains("--response names the column \"z\"", Refusal(new() { Response = "y1,z" }));
        Assert.Contains("cannot serve twice", Refusal(new() { Response = "y1,y1" }));
        Assert.Contains("are for binomial responses", Refusal(first with { Total = "y2" }));
        Assert.Contains("this is a text file", Refusal(first with { Sheet = "data" }));
    }

    [Theory]
    [InlineData("dose,response,response.1 / 0,1,2 / 5,3,4", "--response \"response,response.1\"")]
    [InlineData("dose,response, / 0,1,2 / 5,3, / 9,4,", "--response \"response,column 3\"")]
    [InlineData("dose,response,se / 0,1,0.2 / 0,2,0.3", "Each row was read as one subject, though \"se\"")]
    [InlineData("id,dose,response / a,0,1 / Mean,0,1 / b,5,2 / Mean,5,2", "2 rows with a word such as \"Mean\"")]
    [InlineData("id dose response / 1 0 1 2 / 2 0 3 4", "was taken for a row name")]
    [InlineData("drug,dose,response / A,0,0 / A,1,50 / A,3,90 / A,9,99 / B,0,0 / B,1,5 / B,3,20 / B,9,50", "--where")]
    [Trait("Requirement", "R35")]
    public void What_may_have_been_misread_gets_a_warning(string table, string warning) =>
        Assert.Contains(warning, Assert.Single(Read(table).Ok().Printed()));

    [Theory]
    [InlineData("shifted", 5, 0)]
    [InlineData("crossing", 5, 0)]
    [InlineData("crossing", 1, 0)]
    [InlineData("shifted", 1, 0.5)]
    [InlineData("shifted", 5, 0.5)]
    [Trait("Requirement", "R35")]
    public void Groups_that_clearly_differ_get_a_warning_that_names_where(string kind, int replicates, double doseOffset)
    {
        var table = TwoGroups(new(1), replicates, doseOffset, dose => kind == "shifted" ? dose + 12 : 21 - (5 * dose));
        Assert.Contains("--where \"drug=A\"", Assert.Single(Read(table).Ok().Printed()));
        Assert.Empty(Read(table, Normal, new() { Where = [("drug", "A")] }).Ok().Printed());
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 0.5)]
    [InlineData(4, 0)]
    [Trait("Requirement", "R35")]
    public void Groups_from_one_curve_get_that_warning_in_under_one_file_of_fifty(int replicates, double doseOffset)
    {
        var random = new Random(2);
        var tables = Enumerable.Range(0, 500).Select(_ => TwoGroups(random, replicates, doseOffset, dose => dose));
        Assert.InRange(tables.Count(table => Read(table).Ok().Printed().Count > 0), 0, 9);
    }

    [Fact]
    [Trait("Requirement", "R35")]
    public void Binomial_groups_are_compared_but_a_restated_response_and_the_arm_are_no_groups()
    {
        var groups = "strain,dose,dead,alive / S,1,20,30 / S,2,45,5 / R,1,2,48 / R,2,10,40";
        Assert.Contains("\"strain\"", Assert.Single(Read(groups, Binomial).Ok().Printed()));
        Assert.Empty(Read("tank,dose,dead,alive / a,1,20,30 / b,2,45,5 / c,1,2,48 / d,2,10,40", Binomial).Ok().Printed());
        var rows = Enumerable.Range(0, 60).Select(i => $"arm {i % 3},{i % 3},{i % 2},{(i % 2 == 1 ? "yes" : "no")}");
        Assert.Empty(Read(string.Join(" / ", rows.Prepend("arm,dose,response,cured")), Binomial).Ok().Printed());
    }

    /// <summary>Eight doses of drug A, whose mean is the dose, and of drug B; the noise has a standard deviation of 1.</summary>
    private static string TwoGroups(Random random, int replicates, double doseOffset, Func<double, double> meanOfB)
    {
        string Row(string drug, double dose, double mean) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{drug},{dose},{MathNet.Numerics.Distributions.Normal.Sample(random, mean, 1)}"
            );
        var doses = Enumerable.Range(0, 8 * replicates).Select(i => (double)(i % 8)).ToArray();
        return string.Join(
            " / ",
            (string[])
                [
                    "drug,dose,response",
                    .. doses.Select(x => Row("A", x, x)),
                    .. doses.Select(x => Row("B", x + doseOffset, meanOfB(x + doseOffset))),
                ]
        );
    }

    private static Either<Error, Observations> Read(
        string table,
        ResponseFamily family = Normal,
        DataSelection? selection = null
    ) =>
        DataFile.Parse(
            Encoding.UTF8.GetBytes(table.Replace(" / ", "\n", StringComparison.Ordinal)),
            "d.csv",
            DataFileTests.Model(family),
            selection ?? new()
        );
}
