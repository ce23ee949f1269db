using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data.Estimates;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Files;

/// <summary>A data file with the part of it to read, and the file of its covariance if it has one.</summary>
internal sealed record DataInput(Input File, DataSelection Selection, Input? Covariance = null)
{
    /// <summary>The largest matrix takes a tenth of this as text.</summary>
    private const int CovarianceLimitInMegabytes = 10;

    public Input[] Files => Covariance is null ? [File] : [File, Covariance];

    public static Either<Error, DataInput> Load(string path, DataSelection selection) =>
        Of(InputFile.Read(path, DataFile.LimitInMegabytes), path, selection);

    /// <param name="content">The bytes of the data, wherever they came from.</param>
    /// <param name="name">What messages call the data.</param>
    /// <param name="selection">How to read them.</param>
    public static Either<Error, DataInput> Of(Either<Error, byte[]> content, string name, DataSelection selection)
    {
        var data = content.Bind(bytes =>
            Problem.Unless(selection.Check(), () => new DataInput(new("data", name, bytes), selection))
        );
        if (selection.CovarianceFile is not { } matrix)
            return data;
        return (
            from input in data.AsQuery()
            from bytes in InputFile.Read(matrix, CovarianceLimitInMegabytes)
            select input with
            {
                Covariance = new("covariance", matrix, bytes),
            }
        );
    }

    public Either<Error, Observations> Read(Study study) => Read(study.Model);

    /// <param name="model">The study's model.</param>
    /// <param name="fallback">What stands in for a file of the covariance, if there is none.</param>
    public Either<Error, Observations> Read(ResponseModel model, CovarianceSource? fallback = null) =>
        DataFile.Parse(
            File.Bytes,
            File.Path,
            model,
            Selection,
            Covariance is { } file ? arms => CovarianceReader.Read(file, arms) : fallback
        );
}
