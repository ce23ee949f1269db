using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>Priors for a study, whose atoms lie around the typical values.</summary>
internal static class AnyPrior
{
    /// <summary>The relative distance from a typical value: little enough for the curve to suit every link.</summary>
    private const double Spread = 0.2;

    /// <summary>
    /// With up to this many atoms that are not typical, each number shrinks. More would take thousands of tries.
    /// </summary>
    private const int FewAtoms = 8;

    /// <summary>An atom whose weight is still to be rescaled.</summary>
    public static Gen<PriorAtom> Atom(Study study)
    {
        var parameters = Gen.CollectToArray(Parameters(study), parameter => parameter.Generator);
        var deviations = Gen.CollectToArray(Deviations(study), deviation => deviation.Generator);
        return (
            from values in parameters
            from deviation in deviations
            from mass in Any.Mass.Generator
            select new PriorAtom(values, deviation, mass)
        );
    }

    public static Prior Of(PriorAtom[] atoms) => Weighted(atoms, Weights.Rescaled([.. atoms.Select(atom => atom.Weight)]));

    public static IEnumerable<Prior> WithFewerAtoms(Prior prior) => Simpler.Sublists(prior.Atoms.ToArray()).Select(Of);

    /// <summary>Simpler weights, then fewer atoms that are not typical, then rounder numbers.</summary>
    public static IEnumerable<Prior> WithSimplerAtoms(Study study, Prior prior)
    {
        var atoms = prior.Atoms.ToArray();
        double[] weights = [.. atoms.Select(atom => atom.Weight)];
        var typical = TypicalAtom(study);
        int[] unusual = [.. Enumerable.Range(0, atoms.Length).Where(j => !AreAlike(atoms[j], typical))];
        var flattened =
            from kept in unusual.Length == 0 ? [] : Simpler.Sublists(unusual).Prepend([unusual[^1]]).Prepend([])
            where kept.Length < unusual.Length
            select atoms.Select((atom, j) => kept.Contains(j) ? atom : typical).ToArray();
        var rounder = unusual.Length <= FewAtoms ? Simpler.Items(atoms, atom => Rounder(study, atom)) : [];
        return Weights
            .Shrink(weights)
            .Select(simpler => Weighted(atoms, simpler))
            .Concat(flattened.Concat(rounder).Select(simpler => Weighted(simpler, weights)));
    }

    /// <summary>The prior for a changed study. A parameter keeps its values if its name and typical value stay.</summary>
    public static Prior Carried(Prior prior, Study from, Study to)
    {
        var typical = TypicalAtom(to);
        double[] Carry(Func<Study, string[]> names, Arr<double> values, Arr<double> otherwise) =>
            [
                .. names(to)
                    .Select(
                        (name, k) =>
                            names(from).Contains(name) && TypicalValue(from, name) == TypicalValue(to, name)
                                ? values[Array.IndexOf(names(from), name)]
                                : otherwise[k]
                    ),
            ];
        return Prior
            .Create(
                prior
                    .Atoms.ToArray()
                    .Select(atom => new PriorAtom(
                        Carry(ParameterNames, atom.Parameters, typical.Parameters),
                        Carry(OptionalNames, atom.Deviation, typical.Deviation),
                        atom.Weight
                    ))
            )
            .Ok();
    }

    private static bool AreAlike(PriorAtom first, PriorAtom second) =>
        first.Parameters.ToArray().SequenceEqual(second.Parameters.ToArray())
        && first.Deviation.ToArray().SequenceEqual(second.Deviation.ToArray());

    /// <summary>Its deviations are not 0: without bias, a narrow candidate can have a criterion of 0, which is refused.</summary>
    private static PriorAtom TypicalAtom(Study study) =>
        new(TypicalValues(study, ParameterNames(study)), TypicalValues(study, OptionalNames(study)), 1);

    private static IEnumerable<PriorAtom> Rounder(Study study, PriorAtom atom)
    {
        static IEnumerable<double[]> Each(double[] values, Arbitrary<double>[] ranges) =>
            ranges.SelectMany(
                (range, k) => range.Shrinker(values[k]).Select(double[] (value) => [.. values[..k], value, .. values[(k + 1)..]])
            );
        return Each(atom.Parameters.ToArray(), Parameters(study))
            .Select(values => new PriorAtom(values, atom.Deviation, atom.Weight))
            .Concat(
                Each(atom.Deviation.ToArray(), Deviations(study))
                    .Select(values => new PriorAtom(atom.Parameters, values, atom.Weight))
            );
    }

    private static Arbitrary<double>[] Parameters(Study study) =>
        [
            .. TypicalValues(study, ParameterNames(study))
                .Select(value => Any.Number(value - (Spread * Math.Abs(value)), value + (Spread * Math.Abs(value)), value)),
        ];

    private static Arbitrary<double>[] Deviations(Study study) =>
        [.. TypicalValues(study, OptionalNames(study)).Select(value => Any.Number(-Math.Abs(value), Math.Abs(value), value))];

    private static IEnumerable<double> TypicalValues(Study study, string[] names) =>
        names.Select(name => TypicalValue(study, name));

    private static double TypicalValue(Study study, string name) => Typical.Value(study.Definition.Curve, name);

    private static string[] ParameterNames(Study study) => study.Model.Parameters.ToArray();

    private static string[] OptionalNames(Study study) => study.Candidates.Optional.ToArray();

    private static Prior Weighted(PriorAtom[] atoms, double[] weights) =>
        Prior.Create(atoms.Select((atom, j) => atom.WithWeight(weights[j]))).Ok();
}
