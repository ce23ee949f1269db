using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Data;
using Pure.OptimalDesign.Files.Data.Layouts;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files;

/// <summary>Reads observed responses from delimited text, xlsx or xls, with a row for each subject or for each group.</summary>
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
    ) => Read(path, model, new() { Dose = doseColumn, Response = responseColumn });

    /// <summary>As <see cref="Load"/>, for any choice of sheet, columns and rows.</summary>
    public static Either<Error, Observations> Read(string path, ResponseModel model, DataSelection selection) =>
        InputFile.Read(path, LimitInMegabytes).Bind(bytes => Parse(bytes, path, model, selection));

    internal static Either<Error, Observations> Parse(byte[] bytes, string name, ResponseModel model, DataSelection selection)
    {
        var wanted = new WantedColumns(model.Family, selection);
        return from found in HeaderSearch.Find(bytes, name, selection.Sheet, wanted.Score, wanted.InWords).AsQuery()
               from basis in wanted.In(found)
               let header = UnitsRow.Taken(found, basis)
               from filter in RowFilter.Create(header, selection.Where)
               from layout in LayoutChoice.For(model.Family, header, basis, filter, selection)
               from data in ObservationReader.Read(header, layout, filter, model, selection)
               select data;
    }
}
