namespace Pure.OptimalDesign.Models;

/// <summary>The paper's candidates: one wide model, in which each candidate fixes some of the optional parameters.</summary>
/// <param name="Wide">That model.</param>
/// <param name="Candidates">The candidates and their weights.</param>
/// <param name="IsNamed">For each candidate, whether the study gives it a name.</param>
internal sealed record NestedCurves(StudyCurve Wide, CandidateSet Candidates, bool[] IsNamed) : CurveSet([Wide], Candidates)
{
    public override bool HasChosenShapes => false;

    public override string PriorKey => "prior";

    public override string WeightsKey => "candidates";

    /// <summary>One that the user did not name is called by its curve, with its name after that.</summary>
    public override string TitleOf(int candidate)
    {
        var name = Candidates.Candidates[candidate].Name;
        if (IsNamed[candidate])
            return name;
        return Candidates.Count == 1 ? CurveOf(candidate) : $"{CurveOf(candidate)} ({name})";
    }

    public override CandidateModel[] CandidateModels(PriorAtom? truth) => Wide.Candidates(Candidates, truth);

    /// <summary>Each candidate at the centre of the prior.</summary>
    public override (ResponseModel Model, double[] Values)[] Typical(Prior prior, CandidateSet weighted) =>
        Array.ConvertAll(Wide.Nesting.Typical(weighted, prior), values => (Wide.Model, values));

    /// <summary>The simplest curve of the catalogue that the candidate is, with the values that it still fixes in that.</summary>
    private string CurveOf(int candidate)
    {
        var free = Candidates.Subset(candidate);
        var held = Wide
            .Nesting.OptionalNames.Select((name, k) => (Name: name, Value: Wide.Nesting.FixedAt[k]))
            .Where((_, k) => !free.Contains(k))
            .ToList();
        var curve = Wide.CatalogueName ?? "formula";
        foreach (var special in Catalogue.SpecialCases)
        {
            if (special.Wide == curve && held.Remove((special.Parameter, special.Value)))
                curve = special.Narrow;
        }

        return Words.List(held.Select(one => $"{one.Name} = {Words.Number(one.Value)}").Prepend(curve));
    }
}
