using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data;
using Pure.OptimalDesign.Files.Data.Estimates;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files;

/// <summary>Reads observed responses from delimited text, xlsx, xls or xpt, with a row for each subject or for each group; or estimates from another model.</summary>
public static class DataFile
{
    internal const int LimitInMegabytes = 100;
    internal const int MostRows = 5_000_000;

    /// <summary>The observations in a file, or the place and the cause of the first fault in it.</summary>
    /// <param name="path">The file. Its content decides how it is read, and not its extension.</param>
    /// <param name="model">The study's model, whose family says which columns and values are possible.</param>
    /// <param name="doseColumn">The column of doses, if it is not called "dose".</param>
    /// <param name="responseColumn">The column of responses, means or responders, if it has another name.</param>
    public static Either<Error, Observations> Load(
        string path,
        ResponseModel model,
        string? doseColumn = null,
        string? responseColumn = null
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(model);
        return Read(path, model, new() { Dose = doseColumn, Response = responseColumn });
    }

    /// <summary>As <see cref="Load"/>, for any choice of sheet, columns and rows.</summary>
    public static Either<Error, Observations> Read(string path, ResponseModel model, DataSelection selection)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(selection);
        return DataInput.Load(path, selection).Bind(input => input.Read(model));
    }

    /// <summary>As <see cref="Read"/>, for data that are not in a file, such as an upload.</summary>
    /// <param name="data">The content of a data file. It is read from its position to its end, and left open.</param>
    /// <param name="model">The study's model.</param>
    /// <param name="selection">The sheet, the columns and the rows.</param>
    /// <param name="name">What messages call the data.</param>
    public static Either<Error, Observations> ReadStream(
        Stream data,
        ResponseModel model,
        DataSelection selection,
        string name = "data"
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(selection);
        ArgumentNullException.ThrowIfNull(name);
        return DataInput.Of(InputFile.Read(data, name, LimitInMegabytes), name, selection).Bind(input => input.Read(model));
    }

    internal static Either<Error, Observations> Parse(
        byte[] bytes,
        string name,
        ResponseModel model,
        DataSelection selection,
        CovarianceSource? covariance = null
    )
    {
        var responses = new WantedColumns(model.Family, selection);
        var estimates = new EstimateColumns(selection, hasCovariance: covariance is not null);
        int Score(string[] names) =>
            estimates.AreAskedFor ? estimates.Score(names) : Math.Max(responses.Score(names), estimates.Score(names));
        return HeaderSearch
            .Find(bytes, name, selection.Sheet, Score, estimates.AreAskedFor ? estimates.InWords : responses.InWords)
            .Bind(header =>
                estimates.AreIn(header, hasResponses: responses.Score(header.Names) > 0)
                    ? EstimateReader.Read(header, estimates, model, selection, covariance)
                    : ReadResponses(header, responses, model, selection)
            );
    }

    private static Either<Error, Observations> ReadResponses(
        Header found,
        WantedColumns wanted,
        ResponseModel model,
        DataSelection selection
    ) =>
        from basis in wanted.In(found).Bind(own => ArmReader.WithFactors(found, own, model.Factors)).AsQuery()
        let header = UnitsRow.Taken(found, basis)
        from filter in RowFilter.Create(header, selection.Where)
        from layout in selection.Adjusts ? CovariateLayout.For(model, header, basis, filter, selection)
        : selection.Exposure is not null ? ExposureLayout.For(model, header, basis, filter, selection)
        : LayoutChoice.For(model.Family, header, basis, filter, selection)
        from data in ObservationReader.Read(header, layout, filter, model, selection)
        select data;
}
