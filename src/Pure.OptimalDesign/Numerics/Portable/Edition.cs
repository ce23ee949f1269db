using System.Numerics;
using System.Runtime.CompilerServices;

namespace Pure.OptimalDesign.Numerics.Portable;

/// <summary>
/// How trials are drawn and fitted, down to the last bit. A fit on a flat likelihood can turn on that bit, so a saved result
/// is repeated by the edition that made it. A result names its edition as <c>settings.sampler</c>.
/// </summary>
internal enum Edition
{
    /// <summary>
    /// The same bits on every processor. A fit uses only operations that IEEE 754 fixes, and no fused multiply-add. What
    /// reaches it from the platform's C library is <see cref="Settling">settled</see> first.
    /// </summary>
    Portable,

    /// <summary>Kept to verify results that name no sampler: the runtime's functions, and a fused multiply-add where there is one.</summary>
    FirstRelease,
}

/// <summary>The operations in which the editions differ.</summary>
internal static class Editions
{
    public static Edition Of(Methods methods) => methods.IsPortable ? Edition.Portable : Edition.FirstRelease;

    /// <summary>a b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(this Edition edition, Lanes a, Lanes b, Lanes c) =>
        edition == Edition.Portable ? (a * b) + c : Vector.MultiplyAddEstimate(a, b, c);

    public static double Log(this Edition edition, double x) => edition == Edition.Portable ? PortableMath.Log(x) : Math.Log(x);

    /// <summary>See <see cref="Settling.Of"/>.</summary>
    public static double Settled(this Edition edition, double value) => edition == Edition.Portable ? Settling.Of(value) : value;

    public static double[] Settled(this Edition edition, double[] values) =>
        Array.ConvertAll(values, value => edition.Settled(value));

    /// <summary>See <see cref="Settling.Within"/>.</summary>
    public static double Settled(this Edition edition, double value, double spread) =>
        edition == Edition.Portable ? Settling.Within(value, spread) : value;
}
