using System.Globalization;
using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R28")]
public class DataFileTests
{
    private const string Clean = "dose,response\n0,1.5\n0,-2.5\n2.5,4\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("dose\tresponse\r\n0\t1.5\r\n0\t-2.5\r\n2.5\t4")]
    [InlineData("dose,response\r0,1.5\r0,-2.5\r2.5,4\r\u001A")]
    [InlineData("sep=;\ndose;response\n0;1,5\n0;-2,5\n2,5;4\n")]
    [InlineData("dose;response\n0;1.5\n0;-2.5\n2.5;4\n")]
    [InlineData("dose\tresponse\n0\t1,5\n0\t-2,5\n2,5\t4\n")]
    [InlineData("dose,response\n0,\"1,5\"\n0,\"-2,5\"\n\"2,5\",4\n")]
    [InlineData(" Response\u00A0, \"DOSE\" \n +1.5 , 0\n4e0,2.5\n\u22122.5,0\n")]
    [InlineData("Trial 7; dose, and response\nDose,mg\n\ndose,response\n,\n0,1.5\n\n0,-2.5\n  \n# a note\n2.5,4\n,\n")]
    [InlineData("\"dose\",\"response\"\n\"0\",\"1.5\"\n\"0\",\"-2.5\"\n\"2.5\",\"4\"\n")]
    [InlineData("\"\",\"dose\",\"response\"\n\"1\",0,1.5\n\"2\",0,-2.5\n\"3\",2.5,4\n")]
    [InlineData("\"dose\",\"response\"\n\"a\",0,1.5\n\"b\",0,-2.5\n\"c\",2.5,4\n")]
    [InlineData("dose\tresponse\n1\t0\t1.5\n2\t0\t-2.5\n3\t2.5\t4\n")]
    [InlineData("note,dose,response\n\"a, \"\"b\"\"\nc\",0,1.5,\n#2,0,-2.5,\n,2.5,4,\n")]
    [InlineData("dose,response,size\n0,1.5,5\" pill\n0,-2.5,6\" pill\n2.5,4,\n")]
    [InlineData("dose,response,note\n0,1.5,\"open\n0,-2.5,x\n2.5,4,\"a, b\"\n")]
    [InlineData("dose,response,note\n0,1.5,\"Visits 1, 2, 3\nmissed\"\n0,-2.5,\"C:\\\"\n2.5,4,\"\"\n")]
    [InlineData("site,dose,response,note\nA,0,1.5,fed\n\",0,-2.5,\"\n\",2.5,4,\"\n")]
    [InlineData("note,dose,response\n\"5\\\", or so\",0,1.5\n\"5\\\"\",0,-2.5\n\"a\" or b,2.5,4\n")]
    [InlineData("\"Needle study\ndose,response,needle\n0,1.5,4\n0,-2.5,5\"\n2.5,4,4\n")]
    [InlineData("Dose response study\n  dose   response\n     0        1.5\n# a\n     0       -2.5\n   2.5          4  \n")]
    [InlineData("dose,response\n1,0,1.5\n2,0,-2.5\n4,2.5,4\n")]
    [InlineData("dose\tresponse\tnote\n1\t0\t1.5\t\n2\t0\t-2.5\tx\n3\t2.5\t4\t\n")]
    [InlineData("dose response\nrat 0 1.5\ndog 0 -2.5\ncat 2.5 4\n")]
    [InlineData("dose,response\n-,-\n0,1.5\n0,-2.5\n2.5,4\n")]
    [InlineData("dose response note\n0 1.5 fed\n0 -2.5 \"\n2.5 4 \"\n")]
    [InlineData(Clean + "Source: the \"blue\" binder\n")]
    public void A_file_as_people_save_it_gives_the_clean_data(string text) => AssertClean(Parse(text).Ok());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("windows-1252", false)]
    public void Every_encoding_is_recognised(string name, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var bytes = encoding.GetBytes(
            (withMark ? "\uFEFF" : "") + Clean.Replace("response", "Größe €", StringComparison.Ordinal)
        );
        AssertClean(DataFile.Parse(bytes, "d.csv", Model(), new() { Response = "größe €" }).Ok());
    }

    [Fact]
    public void The_locale_has_no_say()
    {
        var (before, commas) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator) = (",", ".");
        try
        {
            CultureInfo.CurrentCulture = commas;
            AssertClean(Parse(Clean).Ok());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Missing_responses_are_left_out_and_counted()
    {
        var data = Parse(Clean + "1,\n1,NA\n1, n/a\nNA,NA\n1\n").Ok();
        AssertClean(data);
        Assert.Equal(5, data.Missing);
    }

    [Fact]
    public void A_footnote_is_no_missing_response() =>
        Assert.Equal(0, Parse("id,dose,response\na,0,1\nTotal\nSource: site 7,,\n").Ok().Missing);

    [Fact]
    public void Groups_give_the_same_data_as_their_rows()
    {
        var data = Parse($"N,SD,Mean,Dose\n1,NA,4,2.5\n2,{Math.Sqrt(8).ToString(CultureInfo.InvariantCulture)},-0.5,0\n7,,,9\n")
            .Ok();
        AssertClean(data);
        Assert.Equal(7, data.Missing);
    }

    [Theory]
    [InlineData(ResponseFamily.Binomial, "dose,responders,total\n0,1,2\n5,1,1\n", null)]
    [InlineData(ResponseFamily.Binomial, "dose,cured,total\n0,1,2\n5,1,1\n", "cured")]
    [InlineData(ResponseFamily.Binomial, "dose,response\n0,TRUE\n0,FALSE\n5,1\n", null)]
    [InlineData(ResponseFamily.Poisson, "dose,mean,n\n0,0.5,2\n5,1,1\n", null)]
    [InlineData(ResponseFamily.Normal, "dose,y,mean,sd,n\n0,0,7,1,9\n0,1,7,1,9\n5,1,7,1,9\n", "y")]
    public void Each_family_has_its_layouts(ResponseFamily family, string text, string? response)
    {
        var groups = Parse(text, family, response).Ok().Groups;
        Assert.Equal([0, 5, 2, 1, 0.5, 1], (double[])[.. groups.Doses, .. groups.Sizes, .. groups.Means]);
    }

    [Theory]
    [InlineData("dose,response\n0,1.234\n", 1.234)]
    [InlineData("dose;response\n0;1,234\n", 1.234)]
    [InlineData("dose\tresponse\n0,5\t1,234\n", 1.234)]
    [InlineData("dose;response\n0.5;1.234\n", 1.234)]
    public void Three_decimals_are_read_where_the_file_vouches_for_its_mark(string text, double mean) =>
        Assert.Equal(mean, Parse(text).Ok().Groups.Means[0]);

    [Theory]
    [InlineData("Title\n\ndose,response\n0,1\n1,abc\n", "d.csv, row 5, column 2 (response): \"abc\" is not a number")]
    [InlineData("dose,response\n10,1 mg\n", "row 2, column 2 (response): \"1 mg\" is not a number")]
    [InlineData("dose,response\n0,Inf\n", "\"Inf\" is not a number")]
    [InlineData("dose,response\n0,1e999\n", "\"1e999\" is not a number")]
    [InlineData("dose,response\n0,1e200\n", "row 2, column 2 (response): \"1e200\" is not possible")]
    [InlineData("dose,response\n,1\n", "row 2, column 1 (dose): \"\" is a missing value")]
    [InlineData("dose,response\n0,\"1,234\"\n", "row 2, column 2 (response): \"1,234\" is ambiguous")]
    [InlineData("dose;response\n0;1.234\n", "\"1.234\" is ambiguous")]
    [InlineData("dose;response\n0;1,5\n1;1.234\n", "\"1,5\" has a comma, but \"1.234\" in row 3 has a point")]
    [InlineData("dose,response\n0,\"1,234.5\"\n", "thousands separators")]
    [InlineData("dose,response\n1,2,5\n2,3,5\n", "row 2: \"1,2,5\" has 3 cells")]
    [InlineData("dose,response,note\n0,1,\"open\n1,2,shut\"\n", "row 2: the quotation mark in column 3 is closed only in row 3")]
    [InlineData("mouse\tdose\tresponse\nM1\t0\t1\t2\nM2\t0\t3\t4\n", "give column 4 a name")]
    [InlineData("id\tdose\tresponse\n101\t0\t1\t2\n102\t0\t3\t4\n", "give column 4 a name")]
    [InlineData("dose response\n0 1\n2\n", "row 3: \"2\" has 1 cell")]
    [InlineData("dose\tresponse\n1\t22\t18\n3\t41\t47\n10\t70\t75\n", "give column 3 a name")]
    [InlineData("dose\tresponse\n1\t22\t18\n2\t41\t47\n4\t70\t75\n8\t80\t85\n", "give column 3 a name")]
    [InlineData("dose\tresponse\nPlacebo\t22\t18\n3 mg\t41\t47\n", "give column 3 a name")]
    [InlineData("dose,response\n0,1\nCompound B\n0,2\n", "row 3, column 1 (dose): \"Compound B\" is not a number")]
    [InlineData("dose,response,Dose\n0,1,2\n", "columns 1 and 3 are both called \"dose\"")]
    [InlineData("conc,y\n0,1\n", "row 1: found the columns \"conc\", \"y\"")]
    [InlineData("dose,mean,n\n0,1,2\n", "there is no \"sd\"")]
    [InlineData("dose,response,mean,sd,n\n0,1,1,2,3\n", "one subject or a group")]
    [InlineData("dose,mean,sd,n\n0,1,-2,3\n", "column 3 (sd): \"-2\" is not possible")]
    [InlineData("dose,mean,sd,n\n0,1,NA,3\n", "column 3 (sd): \"NA\" is a missing value")]
    [InlineData("dose,mean,sd,n\n0,1,2,2.5\n", "column 4 (n): \"2.5\" is not a group's size")]
    [InlineData("id,dose,response\na,1,2\nb,2,3\nTotal,3,5\n", "row 4, column 1 (id): \"Total\" seems to begin a row of totals")]
    [InlineData("dose,response\n0,NA\n", "d.csv: every response is missing")]
    [InlineData("dose,response\n", "no rows below the header")]
    [InlineData("", "d.csv: the file is empty")]
    [InlineData("%PDF\0\0\0", "neither text nor a workbook")]
    [InlineData("dose,response\n0,2\n", "\"2\" is not possible: a binomial response is 0 or 1", ResponseFamily.Binomial)]
    [InlineData("dose,responders,total\n0,5,4\n", "column 2 (responders): \"5\" is not possible", ResponseFamily.Binomial)]
    [InlineData("dose,responders,total\n0,0.5,4\n", "not a whole number", ResponseFamily.Binomial)]
    [InlineData("dose,response\n0,1.5\n", "a count is a whole number", ResponseFamily.Poisson)]
    [Trait("Requirement", "R27")]
    public void A_doubtful_file_is_refused_with_the_place_and_the_cause(
        string text,
        string message,
        ResponseFamily family = ResponseFamily.Normal
    ) => Assert.Contains(message, Parse(text, family).Messages());

    [Fact]
    [Trait("Requirement", "R27")]
    public void A_file_beyond_the_limit_or_absent_is_refused()
    {
        var path = Path.GetTempFileName();
        using (var file = File.OpenWrite(path))
            file.SetLength((DataFile.LimitInMegabytes * 1_000_000) + 1);
        var message = DataFile.Load(path, Model()).Messages();
        File.Delete(path);
        Assert.Contains("larger than the limit", message);
        Assert.Contains("no such file", DataFile.Load(path, Model()).Messages());
    }

    [Fact]
    [Trait("Requirement", "R27")]
    public void An_endless_row_is_refused() =>
        Assert.Contains("row 5: the row is longer than the limit", Parse(Clean + "0,1," + new string('"', 4_000_000)).Messages());

    internal static ResponseModel Model(ResponseFamily family = ResponseFamily.Normal) =>
        Study.Create(new() { Curve = "linear", Family = family }).Ok().Model;

    internal static void AssertClean(Observations data)
    {
        Assert.Equal([0, 2.5, 2, 1, -0.5, 4], (double[])[.. data.Groups.Doses, .. data.Groups.Sizes, .. data.Groups.Means]);
        Assert.Equal(8, data.Groups.Squares.Sum(), 1e-12);
    }

    private static Either<Error, Observations> Parse(
        string text,
        ResponseFamily family = ResponseFamily.Normal,
        string? response = null
    ) => DataFile.Parse(Encoding.UTF8.GetBytes(text), "d.csv", Model(family), new() { Response = response });
}
