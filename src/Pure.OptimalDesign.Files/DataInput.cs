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

    public static Either<Error, DataInput> Load(string path, DataSelection selection)
    {
        var data = InputFile
            .Read(path, DataFile.LimitInMegabytes)
            .Map(bytes => new DataInput(new("data", path, bytes), selection));
        return selection.CovarianceFile is { } matrix
            ? data.Bind(input =>
                InputFile
                    .Read(matrix, CovarianceLimitInMegabytes)
                    .Map(bytes => input with { Covariance = new("covariance", matrix, bytes) })
            )
            : data;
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
            Covariance is { } file ? doses => CovarianceReader.Read(file, doses) : fallback
        );
}
