namespace Pure.OptimalDesign.Models;

/// <summary>The distribution of one response.</summary>
public enum ResponseFamily
{
    /// <summary>Normal, with a constant variance or one given by a formula.</summary>
    Normal,

    /// <summary>A responder or not.</summary>
    Binomial,

    /// <summary>A count with variance μ.</summary>
    Poisson,

    /// <summary>A count with variance μ + μ² / dispersion.</summary>
    NegativeBinomial,
}

/// <summary>The function that turns the mean μ of a response into the curve η.</summary>
public enum Link
{
    /// <summary>η = μ.</summary>
    Identity,

    /// <summary>η = log μ.</summary>
    Log,

    /// <summary>η = log(μ / (1 − μ)).</summary>
    Logit,

    /// <summary>η = Φ⁻¹(μ).</summary>
    Probit,

    /// <summary>η = log(−log(1 − μ)).</summary>
    Cloglog,
}
