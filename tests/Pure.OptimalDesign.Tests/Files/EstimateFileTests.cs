using NJsonSchema;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>Covariates and estimates from other models, through the command. The expected values are DoseFinding 1.0-3's.</summary>
[Trait("Requirement", "R69")]
public sealed class EstimateFileTests : IDisposable
{
    private const string Rows =
        "0.02040983,0.0096981,0.00969749\n0.0096981,0.02312998,0.00979103\n0.00969749,0.00979103,0.02294888\n";
    private const double HazardDose = 8.615855;
    private readonly Sandbox sandbox = new();
    private readonly string study;

    public EstimateFileTests() =>
        study = sandbox.Write(
            "s.toml",
            "[model]\ncurve = 'emax'\n[doses]\nrange = [0, 60]\n[target]\nkind = 'target-dose'\ndelta = -0.4\n"
        );

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("5,20,60\n" + Rows)]
    [InlineData("From a Cox model\n5 mg,20 mg,60 mg\n" + Rows + "n = 400\n")]
    [InlineData("V1,V2,V3\n" + Rows)]
    [InlineData("low,middle,high\n" + Rows)]
    [InlineData("60;5;20\n0,02294888;0,00969749;0,00979103\n0,00969749;0,02040983;0,0096981\n0,00979103;0,0096981;0,02312998\n")]
    [InlineData(
        "term,d20,d5,d60\nd20,0.02312998,0.0096981,0.00979103\nd5,0.0096981,0.02040983,0.00969749\nd60,0.00979103,0.00969749,0.02294888\n"
    )]
    public void A_matrix_is_matched_with_the_doses(string matrix) =>
        Expect.Close(HazardDose, (double)Hazards(sandbox.Write("m.csv", matrix), "--json").Json["estimates"]!["fixed"]!, 1e-4);

    [Theory]
    [InlineData("covariates.csv", "quadratic", -1.5, 0.3149021, 21.01502)]
    [InlineData("hazards.csv", "linear", -0.4, 0.04282848, 10.13434)]
    public void Separate_curves_are_weighed_by_AIC(string data, string rival, double delta, double weight, double smooth)
    {
        var target = FormattableString.Invariant($"[target]\nkind = 'target-dose'\ndelta = {delta}\n");
        var curves = sandbox.Write("c.toml", $"{target}[curves.rival]\ncurve = '{rival}'\n[curves.emax]\ncurve = 'emax'\n");
        var fit = Sandbox.Run(["fit", curves, Sample(data), .. OptionsFor(data), "--json"]).Json;
        Expect.Close(weight, (double)fit["candidates"]![0]!["aic_weight"]!, 1e-5);
        Expect.Close(smooth, (double)fit["estimates"]!["smooth_aic"]!, 1e-4);
    }

    [Fact]
    public void Both_files_may_be_workbooks_in_any_order_of_rows()
    {
        string Workbook(string name, string text)
        {
            var rows = text.Split('\n').Select(row => Xlsx.Row(row.Split(',')));
            File.WriteAllBytes(sandbox.PathOf(name), Xlsx.Package(null, string.Concat(rows)));
            return sandbox.PathOf(name);
        }

        var data = Workbook("d.xlsx", "Estimate,Dose (mg)\n-0.618971,60\n-0.254024,5\n-0.612469,20");
        var fit = Sandbox.Run(
            "fit",
            study,
            data,
            "--covariance",
            Workbook("m.xlsx", "5,20,60\n" + Rows),
            "--placebo-adjusted",
            "--json"
        );
        Expect.Close(HazardDose, (double)fit.Json["estimates"]!["fixed"]!, 1e-4);
    }

    [Theory]
    [InlineData("5,20,50\n" + Rows, "row 1: the matrix does not match the doses")]
    [InlineData("d5,d20,d50\n" + Rows, "row 1: the matrix does not match the doses")]
    [InlineData(Rows, "row 1: the matrix does not match the doses")]
    [InlineData("5,20\n1,0\n0,1\n", "its header has 2 columns")]
    [InlineData("5,20,60\n1,0,0\n0,1,0\n", "but has 2")]
    [InlineData("5,20,60\n" + Rows + "1,1,1\n", "row 5, column 1 (5)")]
    [InlineData("5,20,60\n1,0.5,0\n0,1,0\n0,0,1\n", "not symmetric")]
    [InlineData("5,20,60\n1,2,0\n2,1,0\n0,0,1\n", "not positive definite")]
    [InlineData("5,20,60\n1,,\n0,1,\n0,0,1\n", "row 2, column 2 (20)")]
    public void A_faulty_matrix_is_refused_by_its_place(string matrix, string message) =>
        AssertRefused(Hazards(sandbox.Write("m.csv", matrix)), "m.csv", message);

    [Theory]
    [InlineData("dose,estimate\n0,1\n5,2\n", "", "a column \"se\", or --covariance")]
    [InlineData("dose,estimate,se\n0,1,0\n5,2,1\n", "", "row 2, column 3 (se)")]
    [InlineData("dose,estimate,se\n0,NA,1\n5,2,1\n", "", "row 2, column 2 (estimate)")]
    [InlineData("dose,estimate,se\n5,1,1\n5,2,1\n", "", "row 3, column 1 (dose)")]
    [InlineData("dose,estimate,se,z\n0,1,1,1\n5,2,1,2\n", "z", "these rows are estimates")]
    [InlineData("dose,mean,sd,n,z\n0,1,1,5,1\n5,2,1,5,2\n", "z", "a row for each subject")]
    [InlineData("dose,response,z\n0,1,1\n0,2,1\n5,2,1\n5,4,1\n", "z", "column 3 (z): the covariate \"z\" is constant")]
    [InlineData("dose,response,z\n0,1,a\n0,2,a\n5,2,b\n5,4,b\n", "z", "column 3 (z): the covariate \"z\" is confounded")]
    [InlineData("dose,response,z\n0,1,a\n0,2,NA\n5,2,b\n5,4,b\n", "z", "row 3, column 3 (z): \"NA\" is a missing value")]
    [InlineData("dose,response,z\n0,1,1.5\n0,2,<1\n5,2,2\n5,4,3\n", "z", "row 3, column 3 (z): \"<1\" is not a number")]
    [InlineData("dose,response,z\n0,1,1\n", "z,dose", "cannot serve twice")]
    public void Faulty_data_are_refused_by_their_place(string data, string covariates, string message)
    {
        string[] options = covariates.Length > 0 ? ["--covariates", covariates] : [];
        AssertRefused(Sandbox.Run(["fit", study, sandbox.Write("d.csv", data), .. options]), "d.csv", message);
    }

    [Fact]
    public void A_missing_response_needs_no_covariate()
    {
        var data = sandbox.Write("d.csv", File.ReadAllText(Sample("covariates.csv")) + "10,,,NA\n");
        var fit = Sandbox.Run("fit", study, data, "--covariates", "baseline,sex", "--json").Json;
        Expect.Close(577.241, (double)fit["candidates"]![0]!["aic"]!, 1e-6);
        Assert.Equal(1, (int)fit["data"]!["missing"]!);
    }

    [Fact]
    public void Standard_errors_that_cannot_tell_the_whole_story_get_a_warning()
    {
        var data = sandbox.Write("d.csv", "dose,estimate,se\n5,-0.25,0.14\n20,-0.61,0.3\n60,-0.62,0.15\n");
        string Warning(params string[] options) =>
            (string)Sandbox.Run(["fit", study, data, "--placebo-adjusted", "--json", .. options]).Json["warnings"]![0]!;
        Assert.Contains("taken as independent", Warning());
        Assert.Contains("At dose 20 the standard error is 0.3", Warning("--covariance", Sample("hazards-covariance.csv")));
    }

    [Theory]
    [InlineData("covariates.csv", "adjusted", "means", "M against F")]
    [InlineData("hazards.csv", "estimates", "values", "Difference from dose 0")]
    public async Task A_result_follows_the_schema_and_verifies_until_it_is_changed(
        string data,
        string part,
        string values,
        string onPage
    )
    {
        var ran = Sandbox.Run(["fit", study, Sample(data), .. OptionsFor(data), "--json", "--report", sandbox.PathOf("p.html")]);
        var schema = await JsonSchema.FromFileAsync(Repository.PathOf("specs", "schemas", "result.schema.json"));
        Assert.Empty(schema.Validate(ran.Output));
        Assert.Contains(onPage, await File.ReadAllTextAsync(sandbox.PathOf("p.html")));
        var result = sandbox.Write("r.json", ran.Output);
        Assert.Equal(0, Sandbox.Run("verify", result).ExitCode);
        Assert.Equal(0, Sandbox.Run("verify", result, "--data", Sample(data)).ExitCode);
        Assert.Equal(0, Sandbox.Run(["verify", result, "--data", Sample(data), .. OptionsFor(data)]).ExitCode);

        var changed = ran.Json;
        changed["data"]![part]![values]![1] = 0.5;
        sandbox.Write("r.json", changed.ToJsonString());
        Assert.Equal(1, Sandbox.Run("verify", result).ExitCode);
        Assert.Equal(1, Sandbox.Run("verify", result, "--data", Sample(data)).ExitCode);
        changed["data"]![part]![values]!.AsArray().RemoveAt(1);
        Assert.Equal(2, Sandbox.Run("verify", sandbox.Write("r.json", changed.ToJsonString())).ExitCode);
    }

    [Theory]
    [InlineData("covariates.csv", "--covariates")]
    [InlineData("hazards.csv", "--covariance")]
    public void A_next_stage_refuses_them_by_name(string data, string option) =>
        AssertRefused(
            Sandbox.Run(["optimize", Examples.PathOf("ed"), "--data", Sample(data), .. OptionsFor(data)]),
            "a next stage",
            option
        );

    [Fact]
    public void No_output_replaces_the_covariance()
    {
        var matrix = sandbox.Write("m.csv", "5,20,60\n" + Rows);
        AssertRefused(Hazards(matrix, "--csv", matrix), "m.csv", "also an input");
        Assert.Equal("5,20,60\n" + Rows, File.ReadAllText(matrix));
    }

    private static string Sample(string name) =>
        Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "estimates", name);

    private static string[] OptionsFor(string data) =>
        data == "hazards.csv"
            ? ["--covariance", Sample("hazards-covariance.csv"), "--placebo-adjusted"]
            : ["--covariates", "baseline,sex"];

    private static void AssertRefused(Ran ran, string place, string message)
    {
        Assert.Equal(2, ran.ExitCode);
        Assert.Contains(place, ran.Messages);
        Assert.Contains(message, ran.Messages);
    }

    private Ran Hazards(string matrix, params string[] options) =>
        Sandbox.Run(["fit", study, Sample("hazards.csv"), "--covariance", matrix, "--placebo-adjusted", .. options]);
}
