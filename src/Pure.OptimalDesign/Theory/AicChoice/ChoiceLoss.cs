using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Theory.AicChoice;

/// <summary>
/// The integrand of the risk with data-driven weights. In a standard normal vector z, written ẑ = (1, z), each candidate
/// has a quadratic score (its AIC) and a linear error. The scores give the weights g(z); the loss is (Σ g_S(z) e_S(z))².
/// An integrator returns the expected loss and fills in its derivative with respect to every coefficient.
/// </summary>
internal sealed class ChoiceLoss
{
    public ChoiceLoss(int dimensions, int candidates)
    {
        Dimensions = dimensions;
        Candidates = candidates;
        Monomials = LaneMath.Triangle(dimensions + 1);
        Scores = new double[candidates * Monomials];
        ScoreSlopes = new double[candidates * Monomials];
        Errors = new double[candidates * (dimensions + 1)];
        ErrorSlopes = new double[candidates * (dimensions + 1)];
    }

    public int Dimensions { get; }

    public int Candidates { get; }

    /// <summary>The number of products ẑᵢẑⱼ with j ≤ i.</summary>
    public int Monomials { get; }

    /// <summary>For each candidate, the coefficients of ẑᵢẑⱼ with j ≤ i, row by row.</summary>
    public double[] Scores { get; }

    /// <summary>For each candidate, the coefficients of ẑᵢ.</summary>
    public double[] Errors { get; }

    public double[] ScoreSlopes { get; }

    public double[] ErrorSlopes { get; }
}

/// <summary>A deterministic rule for the expectation of a <see cref="ChoiceLoss"/>. It holds no state between calls.</summary>
internal interface IChoiceIntegral
{
    double Expectation(ChoiceLoss loss);
}
