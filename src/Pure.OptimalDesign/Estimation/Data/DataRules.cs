using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Estimation.Data;

/// <summary>Checks that data suit a study.</summary>
internal static class DataRules
{
    /// <summary>A shorter name is a symbol, whose letter case means something.</summary>
    private const int LeastWord = 3;

    public static Problem? CheckFamily(Study study, Observations data) =>
        data.Family == study.Model.Family.Kind
            ? null
            : new(
                "model.family",
                $"the data were read as {Words.Spell(data.Family)} responses, but the study's are {Words.Spell(study.Model.Family.Kind)}"
            );

    /// <summary>
    /// A name in a formula that is also a column of the data was probably meant as that column. The columns of responses and
    /// their summaries do not count, since n, sd or a single letter are ordinary names for parameters too.
    /// </summary>
    public static IEnumerable<Problem> CheckColumns(Study study, Observations data)
    {
        if (data.Source.OrNull() is not { } source)
            return [];
        var columns = source.UnusedColumns.Concat(
            source.Columns.Where(column => column.Role is "dose" or "covariate" or "factor").Select(column => column.Name)
        );
        return (
            from curve in study.Curves
            let isOwnCurve = curve.CatalogueName is null
            let inCurve = curve.Model.Curve.Names()
            from name in curve.Model.Names
            where isOwnCurve || !inCurve.Contains(name)
            from column in columns.Where(column => IsNamed(column, name)).Take(1)
            select new Problem(
                inCurve.Contains(name) ? curve.Model.CurveKey : "model.variance",
                to =>
                    $"{Words.Quote(name)} would be estimated as a parameter, but the data have a column {Words.Quote(column)}. "
                    + "A formula cannot read columns: its only variables are the dose x and any [factors]. "
                    + $"Take the term out, and adjust for the column with {to.Covariates}; or if it is a parameter, give it another name"
            )
        );
    }

    /// <summary>The study; if it gives no doses, with the range of the data. An extra risk is over dose 0, with or without a control.</summary>
    public static Either<Error, Study> WithDoses(Study study, Observations data)
    {
        if (CheckFamily(study, data) is { } mismatch)
            return mismatch;
        if (study.HasDoses)
            return study;
        var doses = data.Groups.Doses;
        var low = study.Target is BenchmarkDose ? Math.Min(0, doses[0]) : doses[0];
        return doses.Length < 2
            ? new Problem("doses.range", "is missing, and the data have only one dose from which to take it")
            : study.WithRange(new(low, doses[^1]));
    }

    public static IEnumerable<Problem> CheckEnough(CompiledCandidate[] candidates, Likelihood likelihood, Observations observed)
    {
        var data = observed.Groups;
        foreach (var candidate in candidates)
        {
            var dimension = candidate.Free.Length + likelihood.ProfiledParameters;
            if (data.Errors is { HasUnknownScale: false } && data.Subjects < dimension)
                yield return new(
                    "",
                    $"the candidate {candidate.Name} has {Words.Count(dimension, "parameter")} to fit, "
                        + $"but the data have only {Words.Count((long)data.Subjects, "estimate")}, "
                        + $"which many such curves fit equally well; leave the candidate out, or fix a parameter in {candidate.Model.ConstantsKey}"
                );
            else if (data.Groups < candidate.CurveParameters)
                yield return new(
                    "",
                    $"the candidate {candidate.Name} has {candidate.CurveParameters} parameters in its curve, "
                        + $"but the data have only {Words.Count(data.Groups, candidate.Model.Factors.Noun)}, "
                        + $"which many such curves fit equally well; leave the candidate out, or fix a parameter in {candidate.Model.ConstantsKey}"
                );
            else if (observed.Count < dimension)
                yield return new(
                    "",
                    $"the candidate {candidate.Name} has {dimension} parameters, the variance included, "
                        + $"but there are only {Words.Count(observed.Count, "response")}"
                );
            else if (
                !candidate.Model.Factors.IsEmpty
                && Confounding.Among(candidate.Source, data.Binned(Limits.Doses).Arms) is [_, ..] open
            )
                yield return new(
                    "",
                    $"the arms of the data cannot tell {Words.Series(open)} {(open.Length > 1 ? "apart " : "")}in the candidate {candidate.Name}; {Lacking(candidate.Model.Factors, data)}"
                );
        }
    }

    /// <summary>Every candidate must have had a likelihood at some start.</summary>
    public static IEnumerable<Problem> CheckFitted(Fitter fitter)
    {
        foreach (var candidate in fitter.Candidates.Where((_, s) => !double.IsFinite(fitter.Fits[s].Loss[0])))
        {
            if (Contradiction(candidate, fitter.Likelihood.Data) is { } contradiction)
            {
                yield return contradiction;
                continue;
            }

            var cause = fitter
                .Likelihood.Data.Arms.Take(Limits.Doses)
                .Select(Fisher.OverArms(candidate.Model, candidate.Source.Start))
                .SelectMany(information => information.Problems())
                .FirstOrDefault();
            yield return new(
                candidate.Model.PriorKey,
                $"the candidate {candidate.Name} has no likelihood at any start that was tried"
                    + (cause is null ? "" : $" ({cause.Cause})")
                    + $"; check the doses, and give starting values under [{candidate.Model.PriorKey}]"
            );
        }
    }

    /// <summary>What the data lack of the factors, as the end of a message.</summary>
    private static string Lacking(FactorSet factors, TrialData data)
    {
        if (factors.Comparator is { } name && !data.Arms[^1].IsComparator)
            return $"no row has the comparator {Words.Quote(name)} for its dose";
        var absent =
            from factor in factors.Varying
            from level in factor.Levels ?? []
            where !Array.Exists(data.Arms, arm => factor.Of(arm) == level && !factors.IsIdle(factor, arm))
            select $"no active arm has {factor.ValueAt(level).Equation}";
        return absent.FirstOrDefault()
            ?? $"they need more different doses{string.Concat(factors.Varying.Select(one => $", or values of {Words.Quote(one.Factor!)}"))}";
    }

    /// <summary>A curve such as a + b log(x) makes the response at dose 0 certain, whatever its parameters.</summary>
    private static Problem? Contradiction(CompiledCandidate candidate, TrialData data)
    {
        var control = new Arm(0, candidate.Model.Factors.Reference).PlaceIn(data.Arms);
        if (control < 0)
            return null;
        var response = Response.At(candidate.Model, Response.Variables(candidate.Source.Start), data.Arms[control]);
        if (data.Errors is not null)
            return double.IsInfinity(response.Curve.Value)
                ? new(
                    candidate.Model.CurveKey,
                    $"the candidate {candidate.Name} is infinite at dose 0, so it cannot be fitted to estimates at that dose "
                        + "or to differences from it; add a constant to the dose, as in log(x + 1)"
                )
                : null;
        var (low, high) = candidate.Model.Family.Means;
        var observed = data.Means[control];
        return response.IsCertain && observed > low && observed < high
            ? new(
                candidate.Model.CurveKey,
                $"at dose 0 the candidate {candidate.Name} has a mean of exactly {Words.Number(response.Mean.Value)}, "
                    + $"so it cannot give the mean of {Words.Number(observed)} that the data have there; "
                    + "add a parameter for the background response, or a constant to the dose, as in log(x + 1)"
            )
            : null;
    }

    /// <summary>A unit in brackets, punctuation and letter case do not count, except that short names must match exactly.</summary>
    private static bool IsNamed(string column, string name)
    {
        static string Letters(string text) =>
            string.Concat(text.TakeWhile(c => c is not ('(' or '[')).Where(char.IsLetterOrDigit));
        var comparison = name.Length < LeastWord ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return Letters(column).Equals(Letters(name), comparison);
    }
}
