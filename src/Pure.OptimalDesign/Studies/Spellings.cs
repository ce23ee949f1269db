using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// Brings a catalogue curve and its parameters to the catalogue's spelling, so that DoseFinding's sigEmax and eMax give the
/// same study as sigmoid-emax and emax. The names in a curve that is typed as a formula are left as they are.
/// </summary>
internal sealed class Spellings(string[] catalogued, string[] own)
{
    public static StudyDefinition Standard(StudyDefinition d)
    {
        if (Catalogue.Find(d.Curve.Trim()) is not { } curve)
            return d;

        // A variance formula may have a parameter H of its own beside the curve's h, and a target's formula a constant.
        var formula = (d.Target as TargetFormula)?.Formula ?? "";
        string[] own = [.. Pieces(d.VarianceFormula ?? ""), .. Pieces(formula).Where(d.Constants.ContainsKey)];
        var spellings = new Spellings([.. Pieces(curve.Formula).Where(name => name is not ("x" or "exp" or "log"))], own);
        return spellings.Applied(d) with { Curve = d.Curve.Trim() == curve.Name ? d.Curve : curve.Name };
    }

    /// <summary>A formula cut into its names and numbers, and the single characters between them.</summary>
    private static IEnumerable<string> Pieces(string formula)
    {
        var start = 0;
        for (var end = 1; end <= formula.Length; end++)
        {
            if (end < formula.Length && FormulaParser.IsInName(formula[end - 1]) && FormulaParser.IsInName(formula[end]))
                continue;
            yield return formula[start..end];
            start = end;
        }
    }

    private StudyDefinition Applied(StudyDefinition d) =>
        d with
        {
            Constants = Keys(d.Constants),
            By = Keys(d.By),
            Prior = Keys(d.Prior),
            Draws = Keys(d.Draws),
            Bounds = Keys(d.Bounds),
            Truths = [.. d.Truths.Select(Keys)],
            Optional = [.. d.Optional.Select(one => one with { Name = Of(one.Name) })],
            Candidates = [.. d.Candidates.Select(one => new Candidate(one.Name, one.Estimates.ToArray().Select(Of), one.Weight))],
            Target = d.Target is TargetFormula target
                ? target with
                {
                    Formula = string.Concat(Pieces(target.Formula).Select(Of)),
                }
                : d.Target,
        };

    private string Of(string name) =>
        own.Contains(name)
            ? name
            : Array.Find(catalogued, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name;

    /// <summary>A second spelling of one name stays as it is, and is then refused as unknown.</summary>
    private IReadOnlyDictionary<string, T> Keys<T>(IReadOnlyDictionary<string, T> table)
    {
        if (table.Keys.All(name => Of(name) == name))
            return table;
        var renamed = new Dictionary<string, T>();
        foreach (var (name, value) in table)
        {
            var isTaken = table.ContainsKey(Of(name)) || renamed.ContainsKey(Of(name));
            renamed[isTaken ? name : Of(name)] = value;
        }

        return renamed;
    }
}
