using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files.Data.Estimates;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>Adjusted means and supplied estimates in a result, from which its fit can be repeated without the files.</summary>
internal static class EstimatesJson
{
    public static JsonObject Of(GroupEstimates estimates) =>
        new JsonObject
        {
            ["doses"] = Numbers(Arm.DosesOf(estimates.Arms)),
            ["values"] = Numbers(estimates.Values),
            ["covariance"] = Of(estimates.Covariance),
            ["placebo_adjusted"] = estimates.Baseline is not null,
        }.WithFactors(estimates.Arms);

    public static JsonObject Of(Adjustment adjustment) =>
        new JsonObject
        {
            ["doses"] = Numbers(Arm.DosesOf(adjustment.Arms)),
            ["sizes"] = Numbers(adjustment.Sizes),
            ["means"] = Numbers(adjustment.Means),
            ["unit_covariance"] = Of(adjustment.UnitCovariance),
            ["squares"] = adjustment.Squares,
            ["coefficients"] = Array(
                adjustment.Coefficients,
                one => new JsonObject
                {
                    ["covariate"] = one.Covariate,
                    ["term"] = one.Term,
                    ["value"] = one.Value,
                    ["se"] = one.StandardError,
                }
            ),
        }.WithFactors(adjustment.Arms);

    /// <summary>The estimates of a result; null, with a problem noted, if they are faulty.</summary>
    public static Observations? Supplied(Field saved, ResponseModel model) =>
        Checked(saved, "values", "covariance", model.Family.Kind, saved["placebo_adjusted"].Required().Truth() == true);

    /// <summary>The adjusted means of a result; null, with a problem noted, if they are faulty.</summary>
    public static Observations? Adjusted(Field saved)
    {
        var means = Checked(saved, "means", "unit_covariance", ResponseFamily.Normal, areDifferences: false)?.Estimates;
        var sizes = saved["sizes"].Required().Counts();
        var squares = saved["squares"].Required().Number();
        var coefficients = System.Array.ConvertAll(saved["coefficients"].Required().Items(), CoefficientOf);
        if (means is null || sizes is null || squares is null)
            return null;
        var adjustment = new Adjustment(
            means.Arms,
            [.. sizes.Select(size => (double)size)],
            means.Values,
            means.Covariance,
            squares.Value,
            coefficients
        );
        var areSound = sizes.Length == means.Arms.Length && sizes.Min() >= 1 && adjustment.Sizes.Sum() <= Limits.SampleSize;
        if (areSound && squares >= 0 && adjustment.Freedom >= 1)
            return adjustment.ToObservations();
        saved.Report("these are not the summaries of any data");
        return null;
    }

    /// <summary>The matrix that a result holds, in place of the file that it was read from; null if it needed no such file.</summary>
    public static CovarianceSource? SavedCovariance(Field result, ResponseModel model)
    {
        var saved = result["data"]["estimates"];
        var source = result["data"]["source"];
        if (
            !saved.IsPresent
            || source["covariance_file"].Truth() != true
            || Supplied(saved, model)?.Estimates is not { } estimates
        )
            return null;
        return arms =>
        {
            var positions = System.Array.ConvertAll(arms, arm => arm.PlaceIn(estimates.Arms));
            return positions.Contains(-1)
                ? new Problem("", "the doses are not those of the result's covariance; give its file with --covariance")
                : new CovarianceTable(
                    [.. positions.Select(i => positions.Select(k => estimates.Covariance[i, k]).ToArray())],
                    []
                );
        };
    }

    private static JsonArray Of(Matrix<double> matrix) => Array(matrix.ToRowArrays(), row => Numbers(row));

    private static Coefficient CoefficientOf(Field saved) =>
        new(
            saved["covariate"].Required().Text() ?? "",
            saved["term"].Required().Text() ?? "",
            saved["value"].Required().Number() ?? 0,
            saved["se"].Required().Number() ?? 0
        );

    private static Observations? Checked(
        Field saved,
        string valuesKey,
        string covarianceKey,
        ResponseFamily family,
        bool areDifferences
    )
    {
        var arms = FactorKeys.ReadArms(saved);
        var values = saved[valuesKey].Required().Numbers();
        var covariance = System.Array.ConvertAll(saved[covarianceKey].Required().Items(), row => row.Numbers() ?? []);
        if (arms is null || values is null)
            return null;
        var made = SuppliedEstimates.Create(family, arms, values, covariance, areDifferences);
        foreach (var problem in made.Problems())
            saved.Report(problem.Cause);
        return made.OrNull();
    }
}
