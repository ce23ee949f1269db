using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Pure.OptimalDesign.Files.Data.Transport;

/// <summary>One variable of a SAS data set: where its bytes lie in a row, and whether they are a number.</summary>
internal sealed record Variable(string Name, bool IsNumeric, int Start, int Length);

/// <summary>
/// Opens a SAS transport file of version 5, as SAS's technical paper TS-140 lays it out: cards of 80 bytes, with a header for each
/// data set, a description of each variable, and then the rows. Each data set is read as a sheet.
/// </summary>
internal static class TransportFile
{
    public const int Card = 80;

    /// <summary>The cards of the library's header, and those of a data set up to its variables.</summary>
    private const int LibraryCards = 3,
        MemberCards = 5;

    /// <summary>Where a data set's header states the size of a variable's description, its name and the number of its variables.</summary>
    private const int SizeAt = 74,
        NameAt = (2 * Card) + 8,
        CountAt = (4 * Card) + 54;

    /// <summary>Where a variable's description states its length, its name and its place in a row.</summary>
    private const int LengthAt = 4,
        VariableNameAt = 8,
        StartAt = 84;

    private const int NameLength = 8;

    private static ReadOnlySpan<byte> MemberHeader => "HEADER RECORD*******MEMBER  HEADER RECORD!!!!!!!"u8;

    /// <summary>Whether the file starts as any of SAS's transport formats does.</summary>
    public static bool IsOne(byte[] bytes) =>
        bytes.AsSpan().StartsWith("HEADER RECORD*******LIB"u8) || bytes.AsSpan().StartsWith("**COMPRESSED**"u8);

    public static Either<Error, Reading[]> Readings(byte[] bytes, string file)
    {
        if (!bytes.AsSpan().StartsWith("HEADER RECORD*******LIBRARY HEADER RECORD"u8))
            return new Problem(
                "",
                "this SAS transport file is not of version 5; write it with the XPORT engine, or save it as CSV",
                file
            );
        var damaged = new Problem("", "the SAS transport file is damaged or cut short; export it again, or save it as CSV", file);
        if (bytes.Length % Card != 0)
            return damaged;
        var readings = new List<Reading>();
        for (var start = LibraryCards * Card; start < bytes.Length;)
        {
            var end = NextMember(bytes, after: start);
            if (readings.Count == Workbooks.Workbook.MostSheets)
                return new Problem("", $"the file has more than the limit of {Workbooks.Workbook.MostSheets} data sets", file);
            if (Member(bytes.AsMemory(start..end)) is not { } reading)
                return damaged;
            readings.Add(reading);
            start = end;
        }

        return readings.Count == 0 ? damaged : readings.ToArray();
    }

    /// <summary>Version 5 names no encoding. Text that is not UTF-8 is taken for Latin-1.</summary>
    public static string Text(ReadOnlySpan<byte> bytes)
    {
        var text = bytes.TrimEnd(" \0"u8);
        return (System.Text.Unicode.Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);
    }

    /// <summary>The file does not count its rows, so they end where the next data set begins.</summary>
    private static int NextMember(byte[] bytes, int after)
    {
        var at = after + Card;
        while (at < bytes.Length && !bytes.AsSpan(at).StartsWith(MemberHeader))
            at += Card;
        return at;
    }

    /// <summary>One data set; null if it is damaged.</summary>
    private static Reading? Member(ReadOnlyMemory<byte> member)
    {
        var bytes = member.Span;
        if (bytes.Length < (MemberCards + 1) * Card || !bytes.StartsWith(MemberHeader))
            return null;
        var size = Digits(bytes.Slice(SizeAt, 4));
        var count = Digits(bytes.Slice(CountAt, 4));
        var rowsHeader = (MemberCards + (((count * size) + Card - 1) / Card)) * Card;
        if (
            size is not (136 or 140)
            || count < 1
            || rowsHeader >= bytes.Length
            || !bytes[rowsHeader..].StartsWith("HEADER RECORD*******OBS"u8)
        )
            return null;
        var variables = new Variable[count];
        for (var j = 0; j < count; j++)
            variables[j] = Described(bytes.Slice((MemberCards * Card) + (j * size), size));
        var width = variables.Sum(variable => variable.Length);
        bool IsSound(Variable one) =>
            (one.IsNumeric ? one.Length is >= 2 and <= 8 : one.Length > 0) && one.Start >= 0 && one.Start <= width - one.Length;
        if (!Array.TrueForAll(variables, IsSound) || WithoutPadding(member[(rowsHeader + Card)..], width) is not { } rows)
            return null;
        return new(() => new TransportSheet(variables, rows, width), Text(bytes.Slice(NameAt, NameLength)))
        {
            ExpectedRows = Math.Min(rows.Length / width, DataFile.MostRows),
        };
    }

    private static Variable Described(ReadOnlySpan<byte> description) =>
        new(
            Text(description.Slice(VariableNameAt, NameLength)),
            IsNumeric: BinaryPrimitives.ReadInt16BigEndian(description) == 1,
            BinaryPrimitives.ReadInt32BigEndian(description[StartAt..]),
            BinaryPrimitives.ReadInt16BigEndian(description[LengthAt..])
        );

    /// <summary>Blanks fill the last card, and would read as a number. Anything else after the last whole row shows a cut.</summary>
    private static ReadOnlyMemory<byte>? WithoutPadding(ReadOnlyMemory<byte> rows, int width)
    {
        var filled = Math.Max(rows.Span.TrimEnd((byte)' ').Length, rows.Length - Card + 1);
        var length = (int)(((long)filled + width - 1) / width * width);
        return length <= rows.Length ? rows[..length] : default(ReadOnlyMemory<byte>?);
    }

    /// <summary>−1 unless the bytes are digits.</summary>
    private static int Digits(ReadOnlySpan<byte> bytes) =>
        int.TryParse(bytes, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
