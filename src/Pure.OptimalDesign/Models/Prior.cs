using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Models;

/// <summary>One point of a prior. It has value equality.</summary>
public sealed record PriorAtom
{
    /// <summary>Describes an atom; <see cref="Prior.Create"/> checks it.</summary>
    /// <param name="parameters">(θ₀, γ₀), in the order of <see cref="ResponseModel.Parameters"/>.</param>
    /// <param name="deviation">δ/√N, one number for each optional parameter.</param>
    /// <param name="weight">The atom's probability.</param>
    public PriorAtom(IEnumerable<double> parameters, IEnumerable<double> deviation, double weight)
        : this(
            new Arr<double>(parameters ?? throw new ArgumentNullException(nameof(parameters))),
            new Arr<double>(deviation ?? throw new ArgumentNullException(nameof(deviation))),
            weight,
            curve: ""
        )
    { }

    /// <summary>Copies nothing, so that the atoms of a large prior can share their deviation.</summary>
    internal PriorAtom(Arr<double> parameters, Arr<double> deviation, double weight, string curve) =>
        (Parameters, Deviation, Weight, Curve) = (parameters, deviation, weight, curve);

    /// <summary>In a study with separate curves, the name of the true one; the parameters are then its own. Otherwise empty.</summary>
    public string Curve { get; init; }

    /// <summary>(θ₀, γ₀): where the information and the target's gradient are taken.</summary>
    public Arr<double> Parameters { get; }

    /// <summary>δ/√N of equation (2.4): how far the truth lies from γ₀. It enters only through the bias.</summary>
    public Arr<double> Deviation { get; }

    /// <summary>The atom's probability.</summary>
    public double Weight { get; private init; }

    internal PriorAtom WithWeight(double weight) => this with { Weight = weight };

    internal PriorAtom WithParameter(int position, double value)
    {
        double[] parameters = [.. Parameters.ToArray()];
        parameters[position] = value;
        return WithParameters(parameters);
    }

    internal PriorAtom WithParameters(double[] parameters) => new(new(parameters), Deviation, Weight, Curve);
}

/// <summary>
/// The prior π of equation (3.2): finitely many atoms with positive weights that sum to 1.
/// It has value equality.
/// </summary>
public sealed record Prior
{
    /// <summary>Drops the atoms without weight and rescales the rest.</summary>
    internal Prior(PriorAtom[] atoms)
    {
        var kept = Array.FindAll(atoms, atom => atom.Weight > 0);
        var weights = Shares.Rescale(Array.ConvertAll(kept, atom => atom.Weight));
        Atoms = new(kept.Select((atom, j) => atom.Weight == weights[j] ? atom : atom.WithWeight(weights[j])));
    }

    /// <summary>The atoms, in the order given.</summary>
    public Arr<PriorAtom> Atoms { get; }

    internal int Count => Atoms.Count;

    internal double[] Weights => Array.ConvertAll(Atoms.ToArray(), atom => atom.Weight);

    /// <summary>A prior on these atoms. One atom of weight 1 gives a local design.</summary>
    public static Either<Error, Prior> Create(IEnumerable<PriorAtom> atoms)
    {
        ArgumentNullException.ThrowIfNull(atoms);
        PriorAtom[] all = [.. atoms.Take(Limits.Atoms + 1)];
        if (Array.Exists(all, atom => atom is null))
            return Problem.OfNull("prior");
        return Problem.Unless(Check(all), () => new Prior(all));
    }

    /// <summary>The same atoms with weights proportional to these.</summary>
    internal Prior Reweighted(double[] weights) => new([.. Atoms.ToArray().Select((atom, j) => atom.WithWeight(weights[j]))]);

    /// <summary>For each curve that has atoms, their positions.</summary>
    internal static int[][] ByCurve(PriorAtom[] atoms)
    {
        var positions = new Dictionary<string, List<int>>();
        for (var j = 0; j < atoms.Length; j++)
        {
            if (!positions.TryGetValue(atoms[j].Curve, out var own))
                positions[atoms[j].Curve] = own = [];
            own.Add(j);
        }

        return [.. positions.Values.Select(own => own.ToArray())];
    }

    /// <summary>The prior given that the truth is among some of the atoms.</summary>
    internal Prior Among(int[] positions) => positions.Length == Count ? this : new(Array.ConvertAll(positions, j => Atoms[j]));

    /// <summary>The probability of one of the separate curves.</summary>
    internal double ProbabilityOf(string curve) => Atoms.ToArray().Where(atom => atom.Curve == curve).Sum(atom => atom.Weight);

    /// <summary>The point prior on one of the atoms.</summary>
    internal Prior Only(int atom) => new([Atoms[atom].WithWeight(1)]);

    /// <summary>
    /// At most <paramref name="size"/> atoms that stand for the prior. They are drawn in proportion to weight times
    /// <paramref name="importance"/>, and weighted so that averages keep their expectation.
    /// </summary>
    internal Prior Summary(int size, double[]? importance = null)
    {
        if (Count <= size)
            return this;
        double[] mass = [.. Weights.Select((weight, j) => weight * (importance?[j] ?? 1))];
        return new([
            .. Sequence
                .Stratified(mass, size)
                .Select(draw => Atoms[draw.Item].WithWeight(draw.Share / (importance?[draw.Item] ?? 1))),
        ]);
    }

    private static IEnumerable<Problem> Check(PriorAtom[] atoms)
    {
        if (atoms.Length is 0 or > Limits.Atoms)
            return [new("prior", $"a prior has from 1 to {Words.Count(Limits.Atoms)} atoms")];
        if (
            atoms
                .GroupBy(atom => atom.Curve)
                .Any(same => same.DistinctBy(atom => (atom.Parameters.Count, atom.Deviation.Count)).Count() > 1)
        )
            return [new("prior", "every atom of a curve must have the same number of parameters and of deviations")];
        if (!atoms.All(atom => Array.TrueForAll([.. atom.Parameters, .. atom.Deviation], double.IsFinite)))
            return [new("prior", "the values of an atom must be finite numbers")];
        return Shares.Check(Array.ConvertAll(atoms, atom => atom.Weight), atoms.Length, "prior");
    }
}
