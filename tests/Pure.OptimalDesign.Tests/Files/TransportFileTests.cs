using System.Text;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Tests.Generators;
using Seed = FsCheck.DoNotSize<int>;

namespace Pure.OptimalDesign.Tests.Files;

/// <summary>
/// R's haven wrote haven.xpt from DOSE = (0, 0, 0, 12.5, 12.5, 0.001, 0.001) and CHG = (−1.25, 1/3, NA, 1e10 + 0.5, .A, 0, −2e-7),
/// beside a column of text.
/// </summary>
[Trait("Requirement", "R93")]
public sealed class TransportFileTests
{
    private const int Card = 80;

    private static readonly ResponseModel Model = StudyFile.Parse("model.curve = 'linear'").Ok().Model;

    private static readonly byte[] Written = File.ReadAllBytes(FileCasesTests.Cases.PathOf("haven.xpt"));

    [Fact]
    public void Numbers_keep_their_digits_and_every_kind_of_missing_value_is_left_out()
    {
        var data = Read(Written).Ok();
        Assert.Equal([0, 0.001, 12.5], data.Groups.Doses);
        Assert.Equal([-1e-7, 1e10 + 0.5], data.Groups.Means[1..]);
        Assert.Equal((-1.25 + (1 / 3.0)) / 2, data.Groups.Means[0], 1e-15);
        Assert.Equal(2, data.Missing);
    }

    [Fact]
    public void Of_two_data_sets_one_is_chosen_by_its_name()
    {
        var second = Encoding.Latin1.GetBytes(
            Encoding.Latin1.GetString(Written[(3 * Card)..]).Replace("HAVEN ", "SECOND", StringComparison.Ordinal)
        );
        Assert.Contains("SECOND", Read([.. Written, .. second]).Messages());
        Assert.Equal(5, Read([.. Written, .. second], sheet: "second").Ok().Count);
    }

    [Theory]
    [InlineData("LIBRARY HEADER", "LIBV8   HEADER", "not of version 5")]
    [InlineData("OBS     HEADER", "XXX     HEADER", "damaged")]
    [InlineData("0000000003", "0000009999", "damaged")]
    public void Another_version_or_a_broken_header_is_refused(string part, string replacement, string cause) =>
        Assert.Contains(
            cause,
            Read(
                    Encoding.Latin1.GetBytes(
                        Encoding.Latin1.GetString(Written).Replace(part, replacement, StringComparison.Ordinal)
                    )
                )
                .Messages()
        );

    [Fact]
    public void A_file_that_is_cut_anywhere_is_refused() =>
        Assert.All(Enumerable.Range(0, Written.Length), length => Assert.True(Read(Written[..length]).IsLeft, $"{length}"));

    [Seeded(3000)]
    public void Damaged_bytes_give_data_or_a_refusal_and_never_a_crash(Seed drawn)
    {
        var random = new RandomStream(drawn.Item, 0, 0);
        int Pick(int count) => (int)(count * random.NextDouble());
        byte[] bytes = [.. Written];
        for (var changes = 1 + Pick(8); changes > 0; changes--)
            bytes[Pick(bytes.Length)] = Pick(2) == 0 ? (byte)Pick(256) : "\0\u007f 09."u8[Pick(6)];
        var read = Read(bytes);
        Assert.True(
            read.IsRight
                ? read.Ok().Groups.Means.All(double.IsFinite)
                : read.Messages().StartsWith("data.xpt", StringComparison.Ordinal)
        );
    }

    private static Either<Error, Observations> Read(byte[] bytes, string? sheet = null) =>
        DataFile.Parse(bytes, "data.xpt", Model, new() { Response = "CHG", Sheet = sheet });
}
