using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The programs that compute a model's information. They are immutable, and shared by all threads.</summary>
internal sealed class InformationTapes
{
    public InformationTapes(ResponseModel model)
    {
        var terms = new ModelTerms(model);
        var factors = terms.InformationFactors();
        Model = model;
        FactorCount = factors.Length;
        Factors = new(factors, Order);
        FactorsAndSlopes = new([.. factors, .. terms.DoseSlopes(factors)], Order);
        Domain = new([.. factors, terms.Mean, .. terms.Denominators()], Order);
    }

    public ResponseModel Model { get; }

    public int Order => Model.Order;

    /// <summary>The entries in the lower triangle of an information matrix.</summary>
    public int Triangle => LaneMath.Triangle(Order);

    /// <summary>The number of entries in the information's factors: a multiple of the order.</summary>
    public int FactorCount { get; }

    /// <summary>See <see cref="ModelTerms.InformationFactors"/>.</summary>
    public Tape Factors { get; }

    /// <summary>The factors, then their derivatives in the dose.</summary>
    public Tape FactorsAndSlopes { get; }

    /// <summary>The factors and the mean, which must be finite; then the denominators, which must keep their sign.</summary>
    public Tape Domain { get; }

    /// <summary>Adds weight × ffᵀ to the matrices of a batch, for the factors f that a runner has just computed.</summary>
    public void AddInformation(TapeRunner factors, double weight, Span<Lanes> matrices)
    {
        var triangle = Triangle;
        Span<Lanes> f = stackalloc Lanes[Order];
        for (var start = 0; start < FactorCount; start += f.Length)
        {
            for (var v = 0; v < factors.Vectors; v++)
            {
                var matrix = matrices.Slice(v * triangle, triangle);
                for (int i = 0, t = 0; i < f.Length; i++)
                {
                    f[i] = factors[start + i, v];
                    var weighted = weight * f[i];
                    for (var j = 0; j <= i; j++)
                        matrix[t++] += weighted * f[j];
                }
            }
        }
    }
}
