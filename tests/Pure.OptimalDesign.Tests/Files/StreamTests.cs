using System.IO.Compression;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R80")]
public sealed class StreamTests
{
    private static readonly ResponseModel Model = StudyFile.Parse("model.curve = 'emax'").Ok().Model;

    [Fact]
    public void Data_are_read_from_the_position_of_a_stream_which_stays_open()
    {
        using var stream = new MemoryStream("skipped\ndose,y\n0,1\n0,3\n5,4\n"u8.ToArray()) { Position = "skipped\n".Length };

        var data = DataFile.ReadStream(stream, Model, new() { Response = "y" }).Ok();

        Assert.Equal([2, 4], data.Groups.Means);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_stream_that_cannot_seek_is_read_and_its_faults_have_its_name()
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
            packing.Write("dose,response\n0,1\n5,high\n7,2\n"u8);
        using var stream = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);

        var problem = Assert.Single(DataFile.ReadStream(stream, Model, new(), "upload").Problems());

        Assert.StartsWith("upload, row 3", problem.Place);
    }

    [Fact]
    public void A_closed_stream_is_a_problem()
    {
        var stream = new MemoryStream([1]);
        stream.Dispose();

        Assert.StartsWith("data: cannot be read", Assert.Single(DataFile.ReadStream(stream, Model, new()).Problems()).Message);
    }
}
