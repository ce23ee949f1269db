using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Models;

/// <summary>The wide model f_wide(y | x, θ, γ): a curve, a family of responses and the parameters of both.</summary>
public sealed record ResponseModel
{
    internal ResponseModel() { }

    /// <summary>
    /// The parameters in the order of every vector and matrix: θ, then γ. A constant variance σ² is not among them, since
    /// it is orthogonal to them and no target depends on it.
    /// </summary>
    public Arr<string> Parameters => new(Names);

    internal string[] Names { get; init; } = [];

    /// <summary>γ₀, the values of the optional parameters in a candidate that does not estimate them.</summary>
    internal double[] FixedAt { get; init; } = [];

    internal Formula Curve { get; init; } = new Formula.Number(0);

    internal bool IsMonotone { get; init; }

    internal ResponseFamily Family { get; init; }

    internal Link Link { get; init; }

    /// <summary>The planning value of a constant σ²; 1 if the study has none.</summary>
    internal double Variance { get; init; } = 1;

    internal Formula? VarianceFormula { get; init; }

    internal double Dispersion { get; init; }

    /// <summary>For each parameter, its bounds for fitting, or null.</summary>
    internal Interval?[] Bounds { get; init; } = [];

    /// <summary>p + q.</summary>
    internal int Order => Names.Length;

    /// <summary>p, the number of parameters that every candidate estimates.</summary>
    internal int Common => Names.Length - FixedAt.Length;

    /// <summary>Whether a fit estimates a constant σ² beside the named parameters.</summary>
    internal bool HasConstantVariance => Family == ResponseFamily.Normal && VarianceFormula is null;

    internal int IndexOf(string name) => Array.IndexOf(Names, name);

    /// <summary>Parameter values as a message names them.</summary>
    internal string Describe(IEnumerable<double> values) =>
        Words.List(values.Select((value, j) => $"{Names[j]} = {Words.Number(value)}"));
}
