namespace Pure.OptimalDesign.Kernels;

/// <summary>A local criterion for one vector of atoms. An instance owns its buffers, and serves one thread.</summary>
internal interface IAtomRisk
{
    /// <summary>Φ, which is NaN where the design is singular.</summary>
    /// <param name="j">The lower triangle of J.</param>
    /// <param name="c">The target's gradient.</param>
    /// <param name="delta">δ.</param>
    /// <param name="atoms">The number of lanes that hold an atom; the others may be skipped.</param>
    /// <param name="form">
    /// Receives the descent form F, a lower triangle with dΦ = −Σ Fᵢₖ dJᵢₖ. It gives the gradient in every weight and dose,
    /// and the whole curve d(x, ξ).
    /// </param>
    Lanes Evaluate(ReadOnlySpan<Lanes> j, ReadOnlySpan<Lanes> c, Lanes[] delta, int atoms, Span<Lanes> form);
}
