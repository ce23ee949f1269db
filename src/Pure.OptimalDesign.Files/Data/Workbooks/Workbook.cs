using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Pure.OptimalDesign.Files.Data.Workbooks;

/// <summary>Opens an xlsx or xls workbook, within the limits on its size.</summary>
internal static class Workbook
{
    public const int UnpackedLimitInMegabytes = 200;
    public const int MostSheets = 100;

    /// <summary>Whether the file starts as a zip archive or a compound file does.</summary>
    public static bool IsOne(byte[] bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Either<Error, Reading[]> Readings(byte[] bytes, string file)
    {
        try
        {
            if (!IsZip(bytes))
                return Readings(new MemoryStream(bytes), file, isXls: true);

            // An entry is never unpacked beyond the length that it declares.
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) <= UnpackedLimitInMegabytes * 1e6)
                return Readings(PlainPackage.Of(archive), file, isXls: false);
            var cause = $"the workbook unpacks to more than the limit of {UnpackedLimitInMegabytes} MB; save the data as CSV";
            return new Problem("", cause, file);
        }
        catch (InvalidPasswordException)
        {
            return new Problem("", "the workbook has a password; save it without one", file);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            return new Problem("", "this is not an xlsx or xls workbook, or it is damaged; save it again as xlsx or CSV", file);
        }
    }

    /// <summary>ExcelDataReader fails on a malformed part with whatever exception the fault leads to.</summary>
    public static bool IsDamage(Exception failure) => failure is not OutOfMemoryException;

    private static bool IsZip(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static Either<Error, Reading[]> Readings(MemoryStream stream, string file, bool isXls)
    {
        // The library asks for Windows-1252 by its number, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // It holds nothing but memory, so it may live as long as the readings do.
        var reader = ExcelReaderFactory.CreateReader(stream);
        if (reader.ResultsCount > MostSheets)
            return new Problem("", $"the workbook has more than the limit of {MostSheets} sheets", file);
        var readings = new Reading[reader.ResultsCount];
        for (var i = 0; i < readings.Length; i++)
        {
            var index = i;
            var isHidden = reader.VisibleState?.Contains("hidden", StringComparison.OrdinalIgnoreCase) ?? false;
            readings[i] = new(() => new WorkbookSheet(reader, index, isXls), reader.Name, isHidden) { HidesErrors = isXls };
            reader.NextResult();
        }

        return readings;
    }
}
