using System.Buffers.Binary;
using System.Globalization;

namespace Pure.OptimalDesign.Files.Data.Transport;

/// <summary>The rows of one SAS data set, below a first row of its variables' names.</summary>
internal sealed class TransportSheet(Variable[] variables, ReadOnlyMemory<byte> rows, int width) : Sheet
{
    public override ReadOnlySpan<char> Text(int column)
    {
        if (column >= variables.Length)
            return "";
        if (Row == 1)
            return variables[column].Name;
        return variables[column].IsNumeric
            ? Stored(column)?.ToString(CultureInfo.InvariantCulture) ?? "."
            : Unpadded(TransportFile.Text(Bytes(column)));
    }

    /// <summary>
    /// An IBM number: a sign, a power of 16 in excess of 64, and a fraction of up to 56 bits. A missing value has no fraction, and a
    /// point, an underscore or a letter for its power.
    /// </summary>
    public override double? Stored(int column)
    {
        const int FractionBits = 56;
        const int Excess = 64;
        if (Row == 1 || column >= variables.Length || !variables[column].IsNumeric)
            return null;
        Span<byte> whole = stackalloc byte[sizeof(ulong)];
        whole.Clear();
        Bytes(column).CopyTo(whole);
        var fraction = BinaryPrimitives.ReadUInt64BigEndian(whole) & ((1UL << FractionBits) - 1);
        if (fraction == 0)
            return (char)whole[0] is '.' or '_' or (>= 'A' and <= 'Z') ? null : 0;
        var size = Math.ScaleB(fraction, (4 * ((whole[0] & sbyte.MaxValue) - Excess)) - FractionBits);
        return whole[0] > sbyte.MaxValue ? -size : size;
    }

    protected override bool Advance()
    {
        if (Row > rows.Length / width)
            return false;
        Row++;
        Width = variables.Length;
        return true;
    }

    private ReadOnlySpan<byte> Bytes(int column) =>
        rows.Span.Slice(((Row - 2) * width) + variables[column].Start, variables[column].Length);
}
