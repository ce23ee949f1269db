using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Files.Documents.JsonText;

namespace Pure.OptimalDesign.Files.SavedResults;

/// <summary>The test, its power and sample sizes as JSON.</summary>
internal static class PowerJson
{
    public const string PowerKey = "power",
        SensitivityKey = "sensitivity";

    public static JsonObject? Of(ContrastTest? test, Methods methods) =>
        test is null
            ? null
            : new JsonObject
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
            }
                .WithFactors(test.Arms)
                .WithAny("direction", methods.QualifiesPower ? Spelt(test.Side) : null);

    public static JsonObject? Of(DesignPower? power) =>
        power is null
            ? null
            : new JsonObject
            {
                ["min"] = power.Min,
                ["mean"] = power.Mean,
                ["assurance"] = Number(power.Assurance),
                ["simulated"] = Number(power.Simulated),
                ["each"] = Numbers(power.Each),
                ["curves"] = Array(power.Curves, name => name),
                ["counts"] = Numbers(power.Counts.Counts),
            }.Present();

    /// <summary>Null if there is none.</summary>
    public static JsonArray? Of(Arr<PowerSensitivity> sensitivity) =>
        sensitivity.Count == 0
            ? null
            : Array(
                sensitivity,
                row => new JsonObject
                {
                    ["effect"] = row.Effect,
                    ["sd"] = row.StandardDeviation,
                    [PowerKey] = row.Power,
                }
            );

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
        new JsonObject
        {
            ["designs"] = Array(result.Designs, design => Of(design, result.Study.Methods)),
            [SensitivityKey] = Of(result.Sensitivity),
            ["warnings"] = NoticeJson.Warnings(result.Notices),
            [NoticeJson.Key] = NoticeJson.Of(result.Notices),
            ["settings"] = new JsonObject
            {
                ["rmse"] = result.Request.Rmse,
                ["dropout"] = result.Request.Dropout,
                ["sampler"] = Words.Spell(result.Study.Model.Edition),
            }.WithAny("listed_only", result.Request.ListedOnly ? true : null),
        }.Present();

    private static string Spelt(TestDirection? side) => side is { } one ? Words.Spell(one) : "both";

    private static JsonObject WithAny(this JsonObject body, string key, JsonNode? value)
    {
        if (value is not null)
            body[key] = value;
        return body;
    }

    private static JsonObject? Of(SizeInBlocks? blocks) =>
        blocks is null
            ? null
            : new()
            {
                ["ratio"] = Numbers(blocks.Ratio),
                ["n"] = blocks.Counts.Total,
                ["counts"] = Numbers(blocks.Counts.Counts),
                ["randomised"] = Numbers(blocks.Randomised),
                [PowerKey] = Of(blocks.Power.OrNull()),
            };

    private static JsonObject Of(SizedDesign design, Methods methods)
    {
        var counts = design.Counts.OrNull();
        var body = new JsonObject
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
        }.WithFactors(counts?.Arms ?? design.Design.Arms);
        if (methods.QualifiesPower)
            body["blocks"] = Of(design.Blocks.OrNull());
        return body;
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
