using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>A study's whole prior as weighted curves, flat and harmful ones included. Assurance is the mean power over them.</summary>
/// <param name="OfOne">The nodes on each side of 0 for a curve's only continuous marginal.</param>
/// <param name="OfTwo">Those for each of two.</param>
/// <param name="MostAtoms">The most for a curve. A prior that would have more, or has three such marginals, takes a lattice rule of this size.</param>
internal sealed record WholePrior(int OfOne, int OfTwo, int MostAtoms)
{
    /// <summary>An atom with less weight changes no reported digit, and may lie where the curve is undefined.</summary>
    private const double LeastWeight = 1e-9;

    /// <summary>The share of the prior that may give no responses, as the tail of a normal one can. It is left out.</summary>
    private const double MostImpossible = 0.01;

    /// <summary>For a figure that is reported.</summary>
    public static WholePrior Fine { get; } = new(OfOne: 20, OfTwo: 12, MostAtoms: 1_021);

    /// <summary>For one that only guides a search.</summary>
    public static WholePrior Rough { get; } = new(OfOne: 5, OfTwo: 3, MostAtoms: 61);

    /// <summary>Whether the study has no prior, so that its listed truths stand for one.</summary>
    public static bool IsListed(Study study) => Shapes.AreListed(study) && study.MissingPriors.Any();

    /// <summary>The curves, with weights that sum to 1; null if too many of them give no responses.</summary>
    public Shape[]? Of(Study study)
    {
        var all = IsListed(study) ? Shapes.Listed(study) : study.Prior.Curves.SelectMany(curve => Of(study, curve));
        var arms = study.Space.Region.Landmarks;
        Shape[] possible = [.. all.Where(shape => Array.TrueForAll(arms, arm => shape.Curve.At(arm).Fault() is null))];
        var total = possible.Sum(shape => shape.Weight);
        return total >= (1 - MostImpossible) * (IsListed(study) ? study.Truths.Length : 1)
            ? Array.ConvertAll(possible, shape => shape with { Weight = shape.Weight / total })
            : null;
    }

    private IEnumerable<Shape> Of(Study study, StudyCurve curve)
    {
        var stated = Shapes.Stated(curve, study);
        var continuous = stated.Factors.Count(factor => factor.Marginal.IsContinuous);
        var finite = stated.With(factor =>
            factor.Marginal.IsContinuous ? factor.Marginal.SplitAtZero(continuous == 1 ? OfOne : OfTwo) : factor.Marginal
        );
        var rule = finite.RuleWith(nodes: 1);
        var prior =
            continuous > 2 || finite.Size(rule) > MostAtoms
                ? stated.Atoms(rule with { LatticePoints = MostAtoms })
                : finite.Atoms(rule);
        var atoms = Array.FindAll(prior.Atoms.ToArray(), atom => atom.Weight > LeastWeight);
        return Shapes.OfCurve(study, curve, atoms).Select(shape => shape.OrNull()).OfType<Shape>();
    }
}
