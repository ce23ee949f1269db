using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>In these tables a slash ends a row.</summary>
[Trait("Requirement", "R92")]
public sealed class DoubtfulColumnTests
{
    [Theory]
    [InlineData("normal", "patient,dose,response/1,0,1/1,0,2/2,5,3/3,5,4", "repeated-subjects")]
    [InlineData("normal", "USUBJID,dose,response/a,0,1/b,0,2/a,5,3/c,5,4", "repeated-subjects")]
    [InlineData("normal", "animal,dose,response/1,0,1/2,0,2/1,5,3/2,5,4", "")]
    [InlineData("normal", "patient,dose,response/1,0,1/1,0,NA/2,5,3/3,5,4", "")]
    [InlineData("poisson", "dose,response,Follow-up (days)/0,1,30/0,2,60/5,3,60", "unused-exposure")]
    [InlineData("poisson", "dose,response,exposure/0,1,30/0,2,30/5,3,30", "")]
    [InlineData("poisson", "dose,response,PYRS/0,1,3/0,2,6/5,3,6", "unused-exposure")]
    [InlineData("poisson", "dose,response,days_on_study/0,1,3/0,2,6/5,3,6", "unused-exposure")]
    [InlineData("poisson", "dose,response,disease_duration/0,1,3/0,2,6/5,3,6", "")]
    [InlineData("binomial", "dose,responders,total,tank/0,1,50,1/0,30,50,2/5,30,50,1/5,1,50,2/9,1,50,1/9,30,50,2", "")]
    [InlineData("binomial", "dose,response/0,N/0,Y/5,yes", "")]
    [InlineData("normal", "dose,response,exposure/0,1,30/0,2,60/5,3,60", "")]
    [InlineData("binomial", "dose,responders,total,no/0,1,50,49/0,30,50,20/5,1,50,49/5,30,50,20/9,1,50,49/9,30,50,20", "")]
    [InlineData("binomial", "dose,responders,total/0,2,46.3/5,4,44", "adjusted-sizes")]
    [InlineData("normal", "dose,response/0,1/,2/5,3/,4", "doses-filled")]
    [InlineData("normal", "dose,response/0,1/0,9*/5,3/5,4", "excluded-values")]
    [InlineData("normal", "dose,response/Vehicle,1/Vehicle control,2/5,3", "")]
    public void A_table_gets_just_the_warning_that_it_deserves(string family, string table, string code) =>
        Assert.Equal(code, string.Join(' ', Read(family, table).Ok().Notices.Select(notice => notice.Code)));

    [Theory]
    [InlineData("normal", "dose,response/0,1/0,2/,2/5,3/5,4", "row 4, column 1")]
    [InlineData("normal", "dose,response/,1/0,2/,2/5,3/,4", "row 2, column 1")]
    [InlineData("normal", "dose,mean,sd,n/0,1,1,5/5,3*,1,5", "row 3, column 2")]
    [InlineData("normal", "dose,response/Saline,1/DMSO,2/5,3", "may be different arms")]
    [InlineData("binomial", "dose,responders,total/0,2.5,46/5,4,44", "whole number")]
    [InlineData("binomial", "dose,responders,total/0,47,46.3/5,4,44", "row 2")]
    public void What_could_be_a_slip_is_refused(string family, string table, string message) =>
        Assert.Contains(message, Read(family, table).Messages());

    [Theory]
    [InlineData("centre", false, 1, true)]
    [InlineData("centre", true, 2, false)]
    [InlineData("platelets", false, 1, false)]
    public void Codes_are_a_factor_if_so_declared_and_are_otherwise_doubted(
        string name,
        bool isDeclared,
        int coefficients,
        bool isDoubted
    )
    {
        var table = $"dose,response,{name}/0,1,1/0,2,2/0,4,3/5,3,1.0/5,5,2/5,5,3";
        var data = Read("normal", table, isDeclared ? new() { Categorical = [name] } : new() { Covariates = [name] }).Ok();
        Assert.Equal(coefficients, data.Adjustment!.Coefficients.Length);
        Assert.Equal(isDoubted, data.Notices.Any(notice => notice.Code == "codes-as-slope"));
    }

    [Theory]
    [InlineData("poisson", "dose,response,t/0,1,0/5,3,1", "row 2, column 3")]
    [InlineData("poisson", "dose,response,t/0,1,1/5,3,NA", "row 3, column 3")]
    [InlineData("poisson", "dose,mean,n,t/0,1,5,1/5,3,5,1", "means of groups")]
    [InlineData("normal", "dose,response,t/0,1,1/5,3,1", "is for counts")]
    public void An_exposure_needs_a_count_and_a_positive_time_in_each_row(string family, string table, string message) =>
        Assert.Contains(message, Read(family, table, new() { Exposure = "t" }).Messages());

    private static Either<Error, Observations> Read(string family, string table, DataSelection? selection = null) =>
        DataFile.Parse(
            Encoding.UTF8.GetBytes(table.Replace('/', '\n')),
            "data.csv",
            StudyFile.Parse($"model = {{ curve = 'linear', family = '{family}' }}").Ok().Model,
            selection ?? new()
        );
}
