using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The test, its power and sample sizes as JSON.</summary>
internal static class PowerJson
{
    public const string PowerKey = "power";

    public static JsonObject? Of(ContrastTest? test) =>
        test is null
            ? null
            : new()
            {
                ["p_value"] = test.PValue,
                ["significant"] = test.IsSignificant,
                ["alpha"] = test.Alpha,
                ["critical_value"] = test.CriticalValue,
                ["degrees_of_freedom"] = Number(test.DegreesOfFreedom),
                ["doses"] = Numbers(test.Doses),
                ["contrasts"] = Array(
                    test.Contrasts,
                    contrast => new JsonObject
                    {
                        ["name"] = contrast.Name,
                        ["t"] = Number(contrast.T),
                        ["p_value"] = contrast.PValue,
                        ["coefficients"] = Numbers(contrast.Coefficients),
                    }
                ),
            };

    public static JsonObject? Of(DesignPower? power) =>
        power is null
            ? null
            : new()
            {
                ["min"] = power.Min,
                ["mean"] = power.Mean,
                ["each"] = Numbers(power.Each),
                ["curves"] = Array(power.Curves, name => name),
                ["counts"] = Numbers(power.Counts.Counts),
            };

    /// <summary>A result has the key only if its study has a test.</summary>
    public static JsonObject With(this JsonObject body, Option<DesignPower> power)
    {
        if (power.IsSome)
            body[PowerKey] = Of(power.OrNull());
        return body;
    }

    /// <summary>The same for the keys of a simulated cell.</summary>
    public static JsonObject WithTest(this JsonObject body, SimulationCell cell)
    {
        if (cell.Rejected.IsNone)
            return body;
        body["rejected"] = Number(cell.Rejected);
        body["rejected_se"] = Number(cell.RejectedStandardError);
        body["right_level"] = Number(cell.RightLevel);
        return body;
    }

    public static JsonObject Of(SampleSize result) =>
        new()
        {
            ["designs"] = Array(result.Designs, Of),
            ["warnings"] = NoticeJson.Warnings(result.Notices),
            [NoticeJson.Key] = NoticeJson.Of(result.Notices),
            ["settings"] = new JsonObject
            {
                ["rmse"] = result.Request.Rmse,
                ["dropout"] = result.Request.Dropout,
                ["sampler"] = Words.Spell(result.Study.Model.Edition),
            },
        };

    private static JsonObject Of(SizedDesign design)
    {
        var counts = design.Counts.OrNull();
        return new()
        {
            ["name"] = design.Name,
            ["n"] = counts?.Total,
            ["n_randomised"] = design.Randomised.IsSome ? (int)design.Randomised : null,
            ["doses"] = Numbers(counts?.Doses ?? design.Design.Doses),
            ["counts"] = counts is null ? null : Numbers(counts.Counts),
            ["error"] = design.Fault.OrNull(),
            [PowerKey] = Of(design.Power.OrNull()),
            ["rmse"] = Number(design.Rmse),
            ["simulated"] = design.Simulated.OrNull() is { } simulated ? Of(simulated) : null,
            ["over_n"] = Array(
                design.OverN,
                point => new JsonObject
                {
                    ["n"] = point.N,
                    [PowerKey] = Number(point.Power),
                    ["rmse"] = Number(point.Rmse),
                }
            ),
        };
    }

    private static JsonObject Of(SimulatedPrecision simulated)
    {
        var enough = simulated.Enough.OrNull();
        return new()
        {
            ["rmse"] = simulated.Rmse,
            ["rmse_se"] = simulated.RmseStandardError,
            ["confirmed"] = simulated.IsConfirmed,
            ["n"] = enough?.Total,
            ["n_randomised"] = simulated.Randomised,
            ["counts"] = enough is null ? null : Numbers(enough.Counts),
            [PowerKey] = Of(simulated.Power),
            ["runs"] = simulated.Runs,
        };
    }
}
