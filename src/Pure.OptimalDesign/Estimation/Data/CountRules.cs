using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>Brings counts with exposures, and data with a dispersion, together with a study.</summary>
internal static class CountRules
{
    public static Problem? CheckModel(ResponseModel model) =>
        model.Family.Summary == SummaryKind.Mean
            ? null
            : new("", to => $"{to.Exposure} is for counts, but the study's responses are {Words.Spell(model.Family.Kind)}");

    /// <summary>Why a subject cannot have had this exposure, or null. Beyond these limits a rate could overflow.</summary>
    public static string? ExposureFault(double exposure) =>
        exposure is > 1e-30 and < 1e30 ? null : "an exposure is a positive number";

    /// <summary>Observations from rows whose doses and counts are sound.</summary>
    public static Either<Error, Observations> Observe(ResponseModel model, IEnumerable<CountRow> rows)
    {
        if (CheckModel(model) is { } unsuited)
            return unsuited;
        var counts = new CountTable(rows);
        if (counts.Rows.Select(row => ExposureFault(row.Exposure)).FirstOrDefault(fault => fault is not null) is { } cause)
            return new Problem("", cause);
        var isNegativeBinomial = model.Family.Kind == ResponseFamily.NegativeBinomial;
        if (isNegativeBinomial && counts.Rows.Length > Limits.CountRows)
            return new Problem(
                "",
                $"there are {Words.Count(counts.Rows.Length)} different combinations of dose, exposure and count; the limit for the negative "
                    + $"binomial family is {Words.Count(Limits.CountRows)}, so round the exposures or the doses"
            );
        return new Observations(model.Family.Kind, counts.ByDose(), counts.Constant(model.Family))
        {
            Replicates = Array.ConvertAll(counts.AtEachDose, own => own.Sum(row => row.Subjects) - 1.0),
            Saturated = isNegativeBinomial ? SaturatedCounts.Of(counts, model.Family.Dispersion) : null,
        };
    }

    /// <summary>The groups whose likelihood is that of the study.</summary>
    public static Either<Error, TrialData> ToFit(Study study, Observations data)
    {
        var family = study.Model.Family;
        if (data.AreNegativeBinomialRows)
            return data.Groups.Counts!.Cells();
        if (family.Dispersion is null && !data.AreSupplied)
            return new Problem(
                "model.dispersion",
                "is missing, and can be estimated only from a count for each subject; give it, or those counts"
            );
        if (!study.AllowsOverdispersion)
            return data.Groups;
        return Dispersion.Of(data, family) is { } dispersion
            ? data.Groups.Allowing(dispersion)
            : new Problem(
                "model.overdispersion",
                "needs the spread within doses, and these data show none; give a row for each subject's count, or for each tank, litter or other replicate group"
            );
    }

    /// <summary>The candidates, with a likelihood for <see cref="CountTable.Cells"/> if the data need those.</summary>
    public static CandidateModel[] Suited(CandidateModel[] candidates, Observations data)
    {
        if (!data.AreNegativeBinomialRows)
            return candidates;
        static ResponseModel Exposed(ResponseModel model) =>
            model with
            {
                Family = new NegativeBinomialFamily(model.Family.Dispersion, hasExposure: true),
            };
        var models = Solver.SharedWork.Among(candidates, candidate => candidate.Model, Exposed);
        return [.. candidates.Select((candidate, s) => candidate with { Model = models[s]! })];
    }
}
